import { toText } from '../../definition/values.ts';
import type { FormNode } from '../../model/node.ts';

/** The field's own language, else the form's. One that Intl would refuse gives the browser's. */
export function localeOf({ state, context }: FormNode): string | undefined {
  const tag = toText(state.properties?.lang ?? context.lang).replaceAll('_', '-');
  try {
    return Intl.getCanonicalLocales(tag)[0];
  } catch {
    return undefined;
  }
}

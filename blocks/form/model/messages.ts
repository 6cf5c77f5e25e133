import { toText } from '../definition/values.ts';
import { toLocale } from '../locale/language.ts';
import type { FormNode } from './node.ts';

/** `${0}` in a message stands for a limit or a label. */
export const fillIn = (message: string, ...values: (string | number)[]): string => (
  message.replace(/\$\{(\d)\}/g, (_, index: string) => String(values[Number(index)] ?? ''))
);

/** Each part of the form keeps its English beside the code that says it. */
export const speaker = <Name extends string>({ context }: FormNode, words: Record<Name, string>) =>
  (name: Name, ...values: (string | number)[]): string => fillIn(context.messages[name] ?? words[name], ...values)
;

/** The locale that a field's numbers and dates are written in: its own language's, or else the form's. */
export const localeOf = ({ state, context }: FormNode): string | undefined => (
  toLocale(toText(state.properties?.lang ?? context.lang))
);

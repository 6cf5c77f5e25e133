import type { FieldDefinition, FormDefinition } from '../definition/types.ts';
import type { FormView } from '../view/types.ts';

const lacksHints = (field: FieldDefinition): unknown => (
  /^(text|email|tel|url|number)/.test(field.fieldType) && (!field.autocomplete || field.pattern)
);

/** Fetches the autofill hints for a form that was drawn without them. Nothing waits for it. */
export function addLateHints(view: FormView, definition: FormDefinition): void {
  if (!definition.items.some(lacksHints)) return;
  import('../extensions/hints.ts').then(({ extend }) => extend(view, definition), console.warn);
}

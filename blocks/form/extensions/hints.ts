import { guessHints } from '../definition/hints.ts';
import type { FormDefinition } from '../definition/types.ts';
import type { FormView } from '../view/types.ts';

export function extend({ root }: FormView, definition: FormDefinition): void {
  const hints = guessHints(definition);
  for (const node of root.all()) {
    const { autocomplete, inputMode } = hints.get(node.definition) ?? {};
    node.set('autocomplete', autocomplete);
    node.set('inputMode', inputMode);
  }
  // For the instances that repeats have yet to make.
  for (const [field, guessed] of hints) Object.assign(field, guessed);
}

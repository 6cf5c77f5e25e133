import { guessHints } from '../definition/hints.ts';
import type { Extension } from '../view/types.ts';

export const extend: Extension = ({ root }, definition) => {
  const hints = guessHints(definition);
  for (const node of root.all()) Object.assign(node.state, hints.get(node.definition));
  // For the instances that repeats have yet to make.
  for (const [field, guessed] of hints) Object.assign(field, guessed);
};

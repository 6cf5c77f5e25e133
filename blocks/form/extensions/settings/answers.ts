// What drafts and links have in common: both answer in the visitor's place.
import type { FormNode, State } from '../../model/node.ts';

export const hasOptions = ({ fieldType }: State): boolean => /drop-down|checkbox|radio/.test(fieldType);

/** A one-line input would hide a line break, which the form would still send. */
export const fitLines = (value: unknown, { fieldType }: State): unknown => (
  typeof value === 'string' && fieldType !== 'multiline-input' ? value.replace(/[\r\n]+/g, ' ') : value
);

/**
 * Tries to answer a field, and again as rules and requests bring its options or unlock it.
 * It gives up once the field has been answered otherwise.
 */
export function answerWhenReady(node: FormNode, root: FormNode, attempt: () => boolean): void {
  if (attempt()) return;
  const stop = root.watch((changed, change) => {
    const isOverruled = changed === node && (change === 'value' || change === 'reset');
    const mayFit = change === 'enabled' || change === 'readOnly' || (changed === node && change.startsWith('enum'));
    if (isOverruled || (mayFit && attempt())) stop();
  });
}

// What drafts and links have in common: both answer in the visitor's place.
import { toText } from '../../definition/values.ts';
import { holdsValue } from '../../model/data.ts';
import type { FormNode, State } from '../../model/node.ts';

/** A field that holds a value, and has no formula to give it one. */
export const takesAnswer = (node: FormNode): boolean => {
  const { items, rules } = node.definition;
  return !items && holdsValue(node) && !(rules?.value ?? rules?.checked);
};

export const hasOptions = ({ fieldType }: State): boolean => /drop-down|checkbox|radio/.test(fieldType);

/** A one-line input would hide a line break, which the form would still send. */
export const fitLines = (value: unknown, { fieldType }: State): unknown => (
  typeof value === 'string' && fieldType !== 'multiline-input' ? value.replace(/[\r\n]+/g, ' ') : value
);

/** Gives `undefined` for what is neither yes nor no. */
export function parseYesNo(value: unknown): boolean | undefined {
  const text = toText(value).trim();
  if (/^(true|yes|y|on|x|1|[✓✔☑✅]\ufe0f?)$/i.test(text)) return true;
  return /^(false|no|n|off|0|☐|)$/i.test(text) ? false : undefined;
}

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

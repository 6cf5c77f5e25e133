// What people type who have not read the manual, rewritten in the table's own terms.
import type { FieldDefinition } from '../../types.ts';
import { toKey } from '../../values.ts';
import { textCell, type Entry } from '../entry.ts';
import { findFieldType } from '../field-types.ts';
import { takesValue, type Line } from '../lines.ts';

/** The type that each word stands for, and a cell that it implies. */
export const EVERYDAY_TYPES = new Map<string, [type: string, column?: string, text?: string]>([
  ['shortanswer', ['text']],
  ['longanswer', ['textarea']],
  ['longtext', ['textarea']],
  ['multiplechoice', ['radio']],
  ['section', ['fieldset']],
  ['yesno', ['radio', 'options', 'Yes, No']],
  ['currency', ['number', 'displayFormat', 'currency']],
]);

const YES = /^(oui|ja|s[ií]|はい|نعم)$/i;
const NO = /^(optional|non|nein|いいえ|لا)$/i;
/** In a label's text, or before the closing tags of its HTML. */
const ASTERISK = /\s*\*(?=(<[^>]*>)*$)/;

export const findAnyType = (text = ''): FieldDefinition | undefined => (
  findFieldType(EVERYDAY_TYPES.get(toKey(text))?.[0] ?? text)
);

export function withEverydayWords(entry: Entry): Entry {
  const { cells, text, yesNo } = entry;
  const [type, implied, words = ''] = EVERYDAY_TYPES.get(toKey(text('type') ?? '')) ?? [];
  if (type) cells.set('type', textCell(type));
  if (implied && !cells.has(implied)) cells.set(implied, textCell(words));
  // A limit that moves with the calendar is a rule.
  for (const column of ['min', 'max']) {
    const limit = text(column) ?? '';
    if (findFieldType(text('type'))?.fieldType === 'date-input' && /^today/i.test(limit)) {
      cells.set(`rules.${column}imum`, textCell(`=${limit}`)).delete(column);
    }
  }
  entry.yesNo = (column) => YES.test(text(column) ?? '') || (!NO.test(text(column) ?? '') && yesNo(column));
  return entry;
}

/** `Name *` is required, and the form draws the mark itself. */
export function takeAsterisk(line: Line): void {
  const { entry: { cells }, field } = line;
  const { label, required } = field;
  if (!label || required === false || !takesValue(line) || !ASTERISK.test(label.value)) return;
  label.value = label.value.replace(ASTERISK, '');
  if (!cells.has('requiredIf')) field.required = true;
}

import type { FieldDefinition } from '../types.ts';
import { toKey } from '../values.ts';

/** The words that an author may type, and the field that each makes. With no fieldType, the first word is it. */
const FIELD_TYPES: [words: string, field?: Partial<FieldDefinition>][] = [
  ['text-input text string'],
  ['multiline-input multiline textarea paragraph'],
  ['number-input number'],
  ['integer', { fieldType: 'number-input', type: 'integer' }],
  ['rating', { fieldType: 'number-input', ':type': 'rating' }],
  ['range slider'],
  ['email'],
  ['tel phone telephone'],
  ['url website'],
  ['password'],
  ['search'],
  ['color colour'],
  ['hidden'],
  ['date-input date'],
  ['datetime-input datetime datetime-local'],
  ['time'],
  ['month'],
  ['week'],
  ['drop-down select'],
  ['multiselect', { fieldType: 'drop-down', type: 'string[]' }],
  ['radio'],
  ['radio-group radios'],
  ['checkbox'],
  ['checkbox-group checkboxes'],
  ['switch toggle', { fieldType: 'checkbox', properties: { variant: 'switch' } }],
  ['file-input file upload'],
  ['signature', { fieldType: 'text-input', ':type': 'signature' }],
  ['review', { fieldType: 'plain-text', ':type': 'review' }],
  ['heading'],
  ['plain-text legal note'],
  ['image'],
  ['panel fieldset group'],
  ['step page'],
  ['button'],
  ['submit', { fieldType: 'button', buttonType: 'submit' }],
  ['reset clear', { fieldType: 'button', buttonType: 'reset' }],
  ['confirmation'],
];

export const fieldTypes = new Map<string, FieldDefinition>(FIELD_TYPES.flatMap(([text, field]) => {
  const words = text.split(' ');
  return words.map((word) => [toKey(word), { fieldType: words[0] ?? '', ...field }]);
}));

export const findFieldType = (text = ''): FieldDefinition | undefined => fieldTypes.get(toKey(text));

import type { FieldDefinition } from '../types.ts';
import { findTypeName } from '../vocabulary/index.ts';
import type { ColumnName, TypeName } from '../vocabulary/words.ts';

/** The field that each type makes. `step` and `confirmation` last only until the table has been arranged. */
const FIELDS: Record<TypeName, FieldDefinition> = {
  text: { fieldType: 'text-input' },
  textarea: { fieldType: 'multiline-input' },
  email: { fieldType: 'email' },
  phone: { fieldType: 'tel' },
  url: { fieldType: 'url' },
  password: { fieldType: 'password' },
  search: { fieldType: 'search' },
  number: { fieldType: 'number-input' },
  integer: { fieldType: 'number-input', type: 'integer' },
  currency: { fieldType: 'number-input' },
  range: { fieldType: 'range' },
  rating: { fieldType: 'number-input', ':type': 'rating' },
  date: { fieldType: 'date-input' },
  datetime: { fieldType: 'datetime-input' },
  time: { fieldType: 'time' },
  month: { fieldType: 'month' },
  week: { fieldType: 'week' },
  select: { fieldType: 'drop-down' },
  multiselect: { fieldType: 'drop-down', type: 'string[]' },
  radio: { fieldType: 'radio' },
  radios: { fieldType: 'radio-group' },
  yesNo: { fieldType: 'radio' },
  checkbox: { fieldType: 'checkbox' },
  checkboxes: { fieldType: 'checkbox-group' },
  switch: { fieldType: 'checkbox', properties: { variant: 'switch' } },
  file: { fieldType: 'file-input' },
  signature: { fieldType: 'text-input', ':type': 'signature' },
  color: { fieldType: 'color' },
  hidden: { fieldType: 'hidden' },
  review: { fieldType: 'plain-text', ':type': 'review' },
  heading: { fieldType: 'heading' },
  note: { fieldType: 'plain-text' },
  image: { fieldType: 'image' },
  fieldset: { fieldType: 'panel' },
  step: { fieldType: 'step' },
  submit: { fieldType: 'button', buttonType: 'submit' },
  reset: { fieldType: 'button', buttonType: 'reset' },
  button: { fieldType: 'button' },
  confirmation: { fieldType: 'confirmation' },
};

/** What a type stands for in other columns, unless its row fills them. */
export const IMPLIED_CELLS: Partial<Record<TypeName, Partial<Record<ColumnName, string>>>> = {
  currency: { displayFormat: 'currency' },
  yesNo: { options: 'Yes, No' },
};

export function findFieldType(text = ''): FieldDefinition | undefined {
  const name = findTypeName(text);
  return name && FIELDS[name];
}

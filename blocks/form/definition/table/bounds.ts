// A row's numbers and dates, the limits that they set, and the author's messages for those.
import { readDateInAnyLanguage } from '../../locale/dates.ts';
import { readNumberInAnyLanguage } from '../../locale/numbers.ts';
import type { FieldDefinition } from '../types.ts';
import { isList } from '../values.ts';
import type { Entry } from './entry.ts';

/** The constraint that a column sets, where it has another name. */
const CONSTRAINTS = { validIf: 'validationExpression', requiredIf: 'required', options: 'enforceEnum' };

const isNumeric = ({ fieldType }: FieldDefinition): boolean => /^(number|range)/.test(fieldType);
const isTemporal = ({ fieldType }: FieldDefinition): boolean => /^(date|time|month|week)/.test(fieldType);

export const readNumberCell = (entry: Entry, column: string): number | undefined => (
  entry.parse(column, 'number', readNumberInAnyLanguage)
);

/** A value or a bound, in the form that the field's control takes. */
export function readValueCell(entry: Entry, field: FieldDefinition, column: string): string | number | undefined {
  if (isNumeric(field)) return readNumberCell(entry, column);
  if (isTemporal(field)) {
    return entry.parse(column, 'date', (text) => readDateInAnyLanguage(text, field.fieldType));
  }
  return entry.text(column);
}

/** Min and Max bound whatever the field has: its value, its number of items, or its length. */
export function readBounds(entry: Entry, field: FieldDefinition): void {
  const boundsValue = isNumeric(field) || isTemporal(field);
  const measure = isList(field) || field.items ? 'Items' : 'Length';
  const constraints = new Map(Object.entries(CONSTRAINTS));
  for (const end of ['min', 'max'] as const) {
    field[`${end}Length`] = readNumberCell(entry, `${end}Length`);
    if (boundsValue) field[`${end}imum`] = readValueCell(entry, field, end);
    else field[`${end}${measure}`] ??= readNumberCell(entry, end);
    constraints.set(end, end + (boundsValue ? 'imum' : measure));
  }
  field.exclusiveMinimum = readValueCell(entry, field, 'exclusiveMinimum');
  field.exclusiveMaximum = readValueCell(entry, field, 'exclusiveMaximum');
  for (const [column, { text }] of entry.cells) {
    const [family, constraint = ''] = column.split('.');
    if (family !== 'messages') continue;
    field.constraintMessages = { ...field.constraintMessages, [constraints.get(constraint) ?? constraint]: text };
  }
}

// A row's numbers and dates, the limits that they set, and the author's messages for those.
import { readDateInAnyLanguage } from '../../locale/dates.ts';
import type { Notation } from '../../locale/notation.ts';
import type { FieldDefinition } from '../types.ts';
import { isList } from '../values.ts';
import type { Entry, Line } from './entry.ts';

/** The constraint that a column sets, where it has another name. */
const CONSTRAINTS = { validIf: 'validationExpression', requiredIf: 'required', options: 'enforceEnum' };

const isNumeric = ({ fieldType }: FieldDefinition): boolean => /^(number|range)/.test(fieldType);
const isTemporal = ({ fieldType }: FieldDefinition): boolean => /^(date|time|month|week)/.test(fieldType);

/** Min and Max bound whatever the field has: its value, its number of items, or its length. */
function measureOf(field: FieldDefinition): 'imum' | 'Items' | 'Length' {
  if (isNumeric(field) || isTemporal(field)) return 'imum';
  return isList(field) || field.items ? 'Items' : 'Length';
}

/** A number of characters, ticks, files or columns. */
export const readCountCell = (entry: Entry, column: string, { readNumber }: Notation): number | undefined => (
  entry.parse(column, 'count', (text) => {
    const count = readNumber(text, true) ?? -1;
    return Number.isInteger(count) && count >= 0 ? count : undefined;
  })
);

/** A value or a bound, in the form that the field's control takes. */
export function readValueCell({ entry, field }: Line, column: string, notation: Notation): string | number | undefined {
  const isWhole = field.type === 'integer';
  if (isNumeric(field)) return entry.parse(column, 'number', (text) => notation.readNumber(text, isWhole));
  if (isTemporal(field)) return entry.parse(column, 'date', (text) => readDateInAnyLanguage(text, field.fieldType));
  return entry.text(column);
}

export function readBounds(line: Line, notation: Notation): void {
  const { entry, field } = line;
  const measure = measureOf(field);
  for (const end of ['min', 'max'] as const) {
    field[`${end}Length`] = readCountCell(entry, `${end}Length`, notation);
    if (measure === 'imum') field[`${end}imum`] = readValueCell(line, end, notation);
    else field[`${end}${measure}`] ??= readCountCell(entry, end, notation);
  }
  field.exclusiveMinimum = readValueCell(line, 'exclusiveMinimum', notation);
  field.exclusiveMaximum = readValueCell(line, 'exclusiveMaximum', notation);
  if (entry.text('step')?.toLowerCase() !== 'any') field.step = entry.parse('step', 'number', notation.readNumber);
  field.maxFileSize = entry.text('maxFileSize')?.replace(/^[\d.,]+/, (size) => String(notation.readNumber(size) ?? size));
  if (field[':type'] === 'rating' && Number(field.minimum) < 1) entry.report('rating-min', 'min');
}

export function readMessages({ entry, field }: Line): void {
  const { cells } = entry;
  const measure = measureOf(field);
  const constraints = new Map(Object.entries({ ...CONSTRAINTS, min: `min${measure}`, max: `max${measure}` }));
  const hasFormat = field.format !== undefined || /^(email|url|tel)$/.test(field.fieldType);
  for (const [column, { text }] of cells) {
    const [family, limit = ''] = column.split('.');
    if (family !== 'messages') continue;
    const constraint = constraints.get(limit) ?? limit;
    // To an author, an address of the wrong shape has failed a pattern.
    const isForFormat = limit === 'pattern' && hasFormat;
    field.constraintMessages = { ...isForFormat && { format: text }, ...field.constraintMessages, [constraint]: text };

    const setters = [limit, `${limit}If`, `rules.${constraint}`];
    const canFail = isForFormat || /^(type|format)$/.test(limit) || setters.some((setter) => cells.has(setter));
    if (canFail || field[constraint as keyof FieldDefinition] !== undefined) entry.cell(column);
  }
}

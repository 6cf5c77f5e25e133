// What the plain columns make of a row.
import type { Cell, FieldDefinition, Label } from '../types.ts';
import { parseNumber } from '../values.ts';
import type { Entry } from './entry.ts';
import { findFieldType } from './field-types.ts';

export const toLabel = ({ text, html }: Cell): Label => (
  /<(?!\/?p>)/.test(html) || text.includes('\n') ? { value: html, richText: true } : { value: text }
);

/** An option that is listed twice, or a lone one, which may be a sheet's address or a list that was not divided. */
export const hasOddOptions = ({ enum: options = [], enforceEnum = false }: FieldDefinition): boolean => (
  enforceEnum && new Set(options).size < Math.max(options.length, 2)
);

function readType(entry: Entry, options?: string[]): FieldDefinition {
  const field = { fieldType: options ? 'drop-down' : 'text-input', ...entry.parse('type', 'type', findFieldType) };
  if (options && /^(radio|checkbox)$/.test(field.fieldType)) field.fieldType += '-group';
  if (!/group|drop/.test(field.fieldType)) return field;
  if (options) return { ...field, enum: options, enforceEnum: true };
  // A text field lets the visitor answer all the same.
  entry.report('no-options', 'options');
  return { fieldType: 'text-input' };
}

export function readField(entry: Entry, options = entry.list('options')): FieldDefinition {
  const { cells, text } = entry;
  const typed = readType(entry, options);
  const cell = cells.get('label');
  const label = cell && toLabel(cell);
  return {
    ...typed,
    .../^(heading|plain)/.test(typed.fieldType) ? label : { label },
    name: text('name'),
    required: entry.yesNo('required'),
    description: cells.get('help')?.html,
    placeholder: text('placeholder'),
    autocomplete: text('autocomplete'),
    properties: { ...typed.properties, colspan: entry.parse('width', 'number', parseNumber) },
  };
}

import { addressOf } from '../block.ts';
import { completeField } from '../complete.ts';
import type { Cell, FieldDefinition, Label } from '../types.ts';
import { isList, toKey } from '../values.ts';
import type { Entry } from './entry.ts';
import { findFieldType } from './field-types.ts';

/** A row and the field that it makes. */
export interface Line {
  entry: Entry;
  field: FieldDefinition;
}

const TEXT_COLUMNS = [
  'id', 'name', 'placeholder', 'tooltip', 'autocomplete', 'pattern', 'format', 'maxFileSize',
] as const;
const DAY = 86_400_000;
/** 1 January 1970, as spreadsheets count days. */
const EPOCH_SERIAL = 25_569;

const toLabel = ({ text, html }: Cell): Label => (
  /<(?!\/?p>)/.test(html) || text.includes('\n') ? { value: html, richText: true } : { value: text }
);

const isNumeric = ({ fieldType }: FieldDefinition): boolean => /^(number|range)/.test(fieldType);
const isTemporal = ({ fieldType }: FieldDefinition): boolean => /^(date|time|month|week)/.test(fieldType);

/** A value or a bound, in the form that the field's control takes. */
function readValue(entry: Entry, field: FieldDefinition, column: string): string | number | undefined {
  const text = entry.text(column);
  if (isNumeric(field)) return entry.number(column);
  if (!text || !isTemporal(field)) return text;
  if (/^\d{5}$/.test(text)) return new Date((Number(text) - EPOCH_SERIAL) * DAY).toISOString().slice(0, 10);
  if (/^(\d{4}-W?\d\d(-\d\d)?)?[T ]?(\d\d(:\d\d)+)?$/.test(text)) return text.replace(' ', 'T');
  entry.report('date', column);
  return undefined;
}

/** Min and Max bound whatever the field has: its value, its number of items, or its length. */
function readBounds(entry: Entry, field: FieldDefinition): void {
  const boundsValue = isNumeric(field) || isTemporal(field);
  const measure = isList(field) || field.items ? 'Items' : 'Length';
  const constraints = new Map<string, string>();
  for (const end of ['min', 'max'] as const) {
    field[`${end}Length`] = entry.number(`${end}Length`);
    if (boundsValue) field[`${end}imum`] = readValue(entry, field, end);
    else field[`${end}${measure}`] ??= entry.number(end);
    constraints.set(end, end + (boundsValue ? 'imum' : measure));
  }
  for (const [column, { text }] of entry.cells) {
    const [constraint = '', isMessage] = column.split(':');
    if (isMessage) (field.constraintMessages ??= {})[constraints.get(constraint) ?? constraint] = text;
  }
}

function readType(entry: Entry): FieldDefinition {
  const hasOptions = entry.cells.has('options');
  const typed = findFieldType(entry.text('type') ?? (hasOptions ? 'select' : 'text'));
  if (!typed) entry.report('type', 'type');
  const field = { fieldType: 'text-input', ...typed };
  if (hasOptions && /^(radio|checkbox)$/.test(field.fieldType)) field.fieldType += '-group';
  if (!hasOptions && /group|drop/.test(field.fieldType)) {
    // A text field lets the visitor answer all the same.
    entry.report('no-options', 'options');
    return { fieldType: 'text-input' };
  }
  if (entry.yesNo('multiple') || field.fieldType === 'checkbox-group') {
    if (field.fieldType === 'file-input') field.type = 'file[]';
    if (/checkbox-|drop/.test(field.fieldType)) field.type = 'string[]';
  }
  return field;
}

function readChoices(entry: Entry, field: FieldDefinition, defaultColumn: string): void {
  const options = entry.cells.get('options');
  const source = options && addressOf(options);
  const whole = entry.text(defaultColumn) ?? '';
  field.enforceEnum = true;
  field.enum = source ? [] : entry.list('options');
  field.enumNames = entry.list('optionNames');
  if (source) field.properties = { ...field.properties, options: source };

  const wanted = isList(field) && !field.enum?.includes(whole) ? entry.list(defaultColumn) : whole && [whole];
  const chosen = (wanted || []).flatMap((text) => {
    const option = source
      ? text
      : field.enum?.find((value) => value === text)
        ?? field.enum?.find((value) => toKey(String(value)) === toKey(text));
    if (option === undefined) entry.report('default', defaultColumn, text);
    return option ?? [];
  });
  field.default = isList(field) ? chosen : chosen[0];
}

function readContent(entry: Entry, field: FieldDefinition): void {
  const { fieldType } = field;
  const defaultColumn = entry.cells.has('default') ? 'default' : 'value';
  const content = entry.cells.get('value') ?? entry.cells.get('label');

  if (/^(heading|plain-text|image)$/.test(fieldType)) {
    if (fieldType === 'image') {
      field.value = content?.links[0] ?? content?.text;
      field.altText = entry.text('label');
    } else if (content) {
      Object.assign(field, entry.yesNo('richText') ? { value: content.text, richText: true } : toLabel(content));
    }
    field.label = undefined;
  } else if (/group|drop/.test(fieldType)) {
    readChoices(entry, field, defaultColumn);
  } else if (/^(checkbox|radio)$/.test(fieldType)) {
    const value = entry.text('value') ?? 'on';
    field.enum = [value];
    if (entry.yesNo('checked') ?? entry.yesNo('default')) field.default = value;
  } else if (/^(panel|step)$/.test(fieldType)) {
    field.items = [];
  } else if (fieldType !== 'button') {
    field.default = readValue(entry, field, defaultColumn);
  }
}

/** `pdf`, `.pdf` and `application/pdf` all name a kind of file. */
const toAccepted = (kind: string): string => kind.replace(/^\*?\.?(?!.*\/)/, '.');

export function readField(entry: Entry): FieldDefinition {
  const { cells, text, yesNo, number } = entry;
  const label = cells.get('label');
  const typed = readType(entry);
  const field: FieldDefinition = {
    ...typed,
    ':type': text('customType') ?? typed[':type'],
    label: label && toLabel(label),
    description: cells.get('description')?.html,
    appliedCssClassNames: text('style'),
    properties: { ...typed.properties, colspan: number('colspan') },
    visible: yesNo('hidden') ? false : yesNo('visible'),
    accept: entry.list('accept')?.map(toAccepted),
    step: text('step') === 'any' ? undefined : number('step'),
  };
  for (const key of TEXT_COLUMNS) field[key] = text(key);
  for (const key of ['required', 'readOnly', 'enabled'] as const) field[key] = yesNo(key);
  readContent(entry, field);
  readBounds(entry, field);
  return completeField(field, (code, found, key) => entry.report(code, code === 'range' ? 'min' : key, found));
}

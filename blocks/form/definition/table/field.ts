// What a row's cells make of its field.
import type { Notation } from '../../locale/notation.ts';
import { splitList } from '../cells.ts';
import { completeField } from '../complete.ts';
import type { Cell, FieldDefinition, Label } from '../types.ts';
import { asRecord, findOption, isList, withPath } from '../values.ts';
import { findTypeName, yesAndNoIn } from '../vocabulary/index.ts';
import { readAccept } from './accept.ts';
import { readBounds, readCountCell, readValueCell } from './bounds.ts';
import type { Entry } from './entry.ts';
import { findFieldType, IMPLIED_CELLS } from './field-types.ts';
import { setAsideUseless } from './unused-cells.ts';

const TEXT_COLUMNS = [
  'name', 'id', 'placeholder', 'tooltip', 'autocomplete', 'pattern', 'displayFormat', 'editFormat', 'screenReaderText',
] as const;
type Names = FieldDefinition['enumNames'];

const GRID_COLUMNS = 12;
const DATA_TYPE = /^(string|number|integer|boolean)(\[\])?$/;
const FORMAT = /^(email|url|date)$/;
/** What a live formula gives while there are no answers. It is no default. */
const SPREADSHEET_ERROR = /^#(DIV\/0!|N\/A|NAME\?|NUM!|REF!|VALUE!)$/;

export const toLabel = ({ text, html }: Cell): Label => (
  /<(?!\/?p>)/.test(html) || text.includes('\n') ? { value: html, richText: true } : { value: text }
);

const getsOptionsLater = ({ cells }: Entry): boolean => (
  [...cells].some(([column, { text }]) => column === 'rules.enum' || (column.startsWith('events.') && /\benum\b/.test(text)))
);

function readType(entry: Entry): FieldDefinition {
  const options = entry.list('options') ?? (getsOptionsLater(entry) ? [] : undefined);
  const field = { fieldType: options ? 'drop-down' : 'text-input', ...entry.parse('type', 'type', findFieldType) };
  if (options && /^(radio|checkbox)$/.test(field.fieldType)) field.fieldType += '-group';
  if (!/group|drop/.test(field.fieldType)) return field;
  if (options) return { ...field, enum: options, enforceEnum: true };
  // A text field lets the visitor answer all the same.
  entry.report('no-options', 'options');
  return { fieldType: 'text-input' };
}

function readDataType(entry: Entry, field: FieldDefinition): void {
  const isChoice = /checkbox-|drop/.test(field.fieldType);
  const isMultiple = entry.yesNo('multiple');
  // A panel's or a file's type follows from its row.
  const named = /panel|file/.test(field.fieldType)
    ? undefined
    : entry.parse('dataType', 'property', (text) => DATA_TYPE.exec(text.toLowerCase())?.[0]);
  const takesList = isChoice && (isMultiple === true || isList(field) || field.fieldType === 'checkbox-group');
  if (takesList) field.type = `${named?.replace('[]', '') ?? 'string'}[]`;
  else if (isMultiple && field.fieldType === 'file-input') field.type = 'file[]';
  else if (isMultiple && field.fieldType === 'email') field.type = 'string[]';
  else if (named) field.type = named;
}

/** What visitors read for each option, if any of them has a link in it. */
function withLinks(names: string[], html = ''): Names {
  if (!html.includes('<a ')) return undefined;
  const items = splitList(html.replace(/<(br|\/p|\/li)\b[^>]*>/g, '\n').replace(/<(?!\/?a\b)[^>]*>/g, '').trim());
  if (items.length !== names.length) return undefined;
  return items.map((value, index) => value.includes('<a ') ? { value, richText: true } : names[index] ?? '');
}

function readOptionNames(entry: Entry, { enum: values = [] }: FieldDefinition, language: string): Names {
  const names = entry.list('optionNames');
  if (names?.length === values.length) return withLinks(names, entry.cell('optionNames')?.html) ?? names;
  if (names) entry.report('option-names', 'optionNames');
  const isYesNo = findTypeName(entry.text('type') ?? '') === 'yesNo';
  const areImplied = isYesNo && entry.text('options') === IMPLIED_CELLS.yesNo?.options;
  if (areImplied && language !== 'en') return yesAndNoIn(language);
  return withLinks(values.map(String), entry.cell('options')?.html);
}

function readChosen(entry: Entry, field: FieldDefinition, defaultColumn: string): void {
  const whole = entry.text(defaultColumn);
  if (!whole) return;
  const wanted = isList(field) && !field.enum?.includes(whole) ? entry.list(defaultColumn) ?? [] : [whole];
  const chosen = wanted.flatMap((text) => {
    const option = findOption(field, text);
    if (option === undefined) entry.report('default', defaultColumn, text, field.enum?.map(String));
    return option ?? [];
  });
  field.default = isList(field) ? chosen : chosen[0];
}

function readContent(entry: Entry, field: FieldDefinition, notation: Notation): void {
  const { fieldType } = field;
  const defaultColumn = entry.cells.has('default') ? 'default' : 'value';
  const content = (): Cell | undefined => entry.cell('value') ?? entry.cell('label');

  if (fieldType === 'image') {
    field.value = content()?.links[0] ?? content()?.text;
    field.altText = entry.text('altText') ?? entry.text('label');
  } else if (/^(heading|plain-text)$/.test(fieldType)) {
    const cell = content();
    if (cell) Object.assign(field, entry.yesNo('richText') ? { value: cell.text, richText: true } : toLabel(cell));
  } else if (field.enum) {
    field.enumNames = readOptionNames(entry, field, notation.language);
    readChosen(entry, field, defaultColumn);
  } else if (/^(checkbox|radio)$/.test(fieldType)) {
    const [on, off] = [entry.text('value') ?? 'on', entry.text('uncheckedValue')];
    field.enum = off ? [on, off] : [on];
    const isTicked = entry.yesNo('checked') ?? entry.yesNo('default');
    field.default = isTicked ? on : off;
  } else if (/^(panel|step)$/.test(fieldType)) {
    field.items = [];
  } else if (fieldType !== 'button' && !SPREADSHEET_ERROR.test(entry.text(defaultColumn) ?? '')) {
    const start = readValueCell({ entry, field }, defaultColumn, notation);
    if (start !== undefined) field.default = start;
  }
}

function readProperties(entry: Entry, typed: FieldDefinition, notation: Notation): FieldDefinition['properties'] {
  const colspan = readCountCell(entry, 'width', notation);
  if (colspan !== undefined && colspan > GRID_COLUMNS) entry.report('width', 'width');
  let properties: FieldDefinition['properties'] = { ...typed.properties, colspan };
  const prefill = entry.yesNo('prefill');
  if (prefill !== undefined) properties.prefill = prefill;
  for (const column of entry.cells.keys()) {
    const [family, ...path] = column.split('.');
    if (family !== 'properties') continue;
    const text = entry.text(column) ?? '';
    const value = /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : text;
    properties = asRecord(withPath(properties, path, value));
  }
  return properties;
}

export function readField(entry: Entry, notation: Notation): FieldDefinition {
  const { cell, text, yesNo } = entry;
  const typed = readType(entry);
  readDataType(entry, typed);
  setAsideUseless(entry, typed);
  const label = /^(heading|plain-text|image)$/.test(typed.fieldType) ? undefined : cell('label');
  const field: FieldDefinition = {
    ...typed,
    ':type': text('customType') ?? typed[':type'],
    label: label && toLabel(label),
    description: cell('help')?.html,
    appliedCssClassNames: text('style'),
    properties: readProperties(entry, typed, notation),
    required: yesNo('required'),
    visible: yesNo('hidden') ? false : yesNo('visible'),
    enabled: yesNo('enabled'),
    readOnly: yesNo('readOnly'),
    accept: readAccept(entry),
    format: entry.parse('format', 'property', (format) => FORMAT.exec(format.toLowerCase().replace('uri', 'url'))?.[0]),
  };
  for (const key of TEXT_COLUMNS) field[key] = text(key);
  if (field.editFormat) field.displayFormat ??= '';
  if (yesNo('labelVisible') === false && field.label) field.label.visible = false;
  readContent(entry, field, notation);
  readBounds({ entry, field }, notation);
  return completeField(field, (code, found, key) => entry.report(code, code === 'range' ? 'min' : key, found));
}

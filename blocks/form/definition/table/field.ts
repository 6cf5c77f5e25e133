// What a row's cells make of its field.
import { completeField } from '../complete.ts';
import type { Cell, FieldDefinition, Label } from '../types.ts';
import { asRecord, findOption, isList, withPath } from '../values.ts';
import { readBounds, readNumberCell, readValueCell } from './bounds.ts';
import type { Entry } from './entry.ts';
import { findFieldType } from './field-types.ts';

const TEXT_COLUMNS = [
  'name', 'id', 'placeholder', 'tooltip', 'autocomplete', 'pattern', 'maxFileSize', 'displayFormat', 'editFormat',
  'screenReaderText',
] as const;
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

function readChoices(entry: Entry, field: FieldDefinition, defaultColumn: string): void {
  const names = entry.list('optionNames');
  if (names?.length === field.enum?.length) field.enumNames = names;
  else if (names) entry.report('option-names', 'optionNames');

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

function readContent(entry: Entry, field: FieldDefinition): void {
  const { fieldType } = field;
  const defaultColumn = entry.cells.has('default') ? 'default' : 'value';
  const content = entry.cells.get('value') ?? entry.cells.get('label');
  const isHtml = entry.yesNo('richText');

  if (fieldType === 'image') {
    field.value = content?.links[0] ?? content?.text;
    field.altText = entry.text('altText') ?? entry.text('label');
    field.label = undefined;
  } else if (/^(heading|plain-text)$/.test(fieldType)) {
    const text = content && (isHtml ? { value: content.text, richText: true } : toLabel(content));
    Object.assign(field, text, { label: undefined });
  } else if (field.enum) {
    readChoices(entry, field, defaultColumn);
  } else if (/^(checkbox|radio)$/.test(fieldType)) {
    const [on, off] = [entry.text('value') ?? 'on', entry.text('uncheckedValue')];
    field.enum = off ? [on, off] : [on];
    const isTicked = entry.yesNo('checked') ?? entry.yesNo('default');
    field.default = isTicked ? on : off;
  } else if (/^(panel|step)$/.test(fieldType)) {
    field.items = [];
  } else if (fieldType !== 'button' && !SPREADSHEET_ERROR.test(entry.text(defaultColumn) ?? '')) {
    const start = readValueCell(entry, field, defaultColumn);
    if (start !== undefined) field.default = start;
  }
}

function readProperties(entry: Entry, typed: FieldDefinition): FieldDefinition['properties'] {
  let properties: FieldDefinition['properties'] = { ...typed.properties, colspan: readNumberCell(entry, 'width') };
  if (entry.yesNo('prefill')) properties.prefill = true;
  for (const [column, { text }] of entry.cells) {
    const [family, ...path] = column.split('.');
    if (family !== 'properties') continue;
    const value = /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : text;
    properties = asRecord(withPath(properties, path, value));
  }
  return properties;
}

/** `pdf`, `.pdf` and `application/pdf` all name a kind of file. */
const toAccepted = (kind: string): string => kind.replace(/^\*?\.?(?!.*\/)/, '.');

export function readField(entry: Entry): FieldDefinition {
  const { cells, text, yesNo } = entry;
  const typed = readType(entry);
  const label = cells.get('label');
  const field: FieldDefinition = {
    ...typed,
    ':type': text('customType') ?? typed[':type'],
    label: label && toLabel(label),
    description: cells.get('help')?.html,
    appliedCssClassNames: text('style'),
    properties: readProperties(entry, typed),
    required: yesNo('required'),
    visible: yesNo('hidden') ? false : yesNo('visible'),
    enabled: yesNo('enabled'),
    readOnly: yesNo('readOnly'),
    accept: entry.list('accept')?.map(toAccepted),
    format: entry.parse('format', 'property', (format) => FORMAT.exec(format.toLowerCase().replace('uri', 'url'))?.[0]),
    step: text('step')?.toLowerCase() === 'any' ? undefined : readNumberCell(entry, 'step'),
  };
  for (const key of TEXT_COLUMNS) field[key] = text(key);
  if (field.editFormat) field.displayFormat ??= '';
  if (field.label && yesNo('labelVisible') === false) field.label.visible = false;
  readDataType(entry, field);
  readContent(entry, field);
  readBounds(entry, field);
  return completeField(field, (code, found, key) => entry.report(code, code === 'range' ? 'min' : key, found));
}

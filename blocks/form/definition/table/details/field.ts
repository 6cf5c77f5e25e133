// What the columns beyond the plain ones make of a row.
import { completeField } from '../../complete.ts';
import type { FieldDefinition, Scalar } from '../../types.ts';
import { isList, isRecord, toKey } from '../../values.ts';
import type { Entry } from '../entry.ts';
import { readField, toLabel } from '../field.ts';
import { parseTemporal } from './dates.ts';
import { parseTypedNumber } from './numbers.ts';

const TEXT_COLUMNS = [
  'id', 'tooltip', 'pattern', 'maxFileSize', 'displayFormat', 'editFormat', 'screenReaderText',
] as const;
const DATA_TYPE = /^(string|number|integer|boolean)(\[\])?$/;
const FORMAT = /^(email|url|date)$/;
/** What a live formula gives while there are no answers. It is no default. */
const SPREADSHEET_ERROR = /^#(DIV\/0!|N\/A|NAME\?|NUM!|REF!|VALUE!)$/;

/** The constraint that a column sets, where it has another name. */
const CONSTRAINTS = { validIf: 'validationExpression', requiredIf: 'required', options: 'enforceEnum' };

const isNumeric = ({ fieldType }: FieldDefinition): boolean => /^(number|range)/.test(fieldType);
const isTemporal = ({ fieldType }: FieldDefinition): boolean => /^(date|time|month|week)/.test(fieldType);

const readNumber = (entry: Entry, column: string): number | undefined => (
  entry.parse(column, 'number', parseTypedNumber)
);

/** A value or a bound, in the form that the field's control takes. */
function readValue(entry: Entry, field: FieldDefinition, column: string): string | number | undefined {
  if (isNumeric(field)) return readNumber(entry, column);
  if (isTemporal(field)) return entry.parse(column, 'date', (text) => parseTemporal(text, field.fieldType));
  return entry.text(column);
}

/** Min and Max bound whatever the field has: its value, its number of items, or its length. */
function readBounds(entry: Entry, field: FieldDefinition): void {
  const boundsValue = isNumeric(field) || isTemporal(field);
  const measure = isList(field) || field.items ? 'Items' : 'Length';
  const constraints = new Map(Object.entries(CONSTRAINTS));
  for (const end of ['min', 'max'] as const) {
    field[`${end}Length`] = readNumber(entry, `${end}Length`);
    if (boundsValue) field[`${end}imum`] = readValue(entry, field, end);
    else field[`${end}${measure}`] ??= readNumber(entry, end);
    constraints.set(end, end + (boundsValue ? 'imum' : measure));
  }
  for (const bound of ['exclusiveMinimum', 'exclusiveMaximum'] as const) field[bound] = readValue(entry, field, bound);
  for (const [column, { text }] of entry.cells) {
    const [family, constraint = ''] = column.split('.');
    if (family === 'messages') (field.constraintMessages ??= {})[constraints.get(constraint) ?? constraint] = text;
  }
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
  else if (named) field.type = named;
}

/** The option that a text means, by its value or else by its name, in whatever case. */
export function findOption({ enum: values = [], enumNames = [] }: FieldDefinition, text: string): Scalar | undefined {
  const names = enumNames.map((name) => typeof name === 'string' ? name : name.value);
  const spellings = [(words: string) => words, (words: string) => words.toLowerCase(), toKey];
  const indexes = spellings.filter((spell) => spell(text)).flatMap((spell) => (
    [values.map(String), names].map((list) => list.findIndex((option) => spell(option) === spell(text)))
  ));
  return values[indexes.find((index) => index >= 0) ?? -1];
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
    Object.assign(field, { richText: undefined }, text);
  } else if (field.enum) {
    readChoices(entry, field, defaultColumn);
  } else if (/^(checkbox|radio)$/.test(fieldType)) {
    const [on, off] = [entry.text('value') ?? 'on', entry.text('uncheckedValue')];
    field.enum = off ? [on, off] : [on];
    field.default = entry.yesNo('checked') ?? entry.yesNo('default') ? on : off;
  } else if (/^(panel|step)$/.test(fieldType)) {
    field.items = [];
  } else if (fieldType !== 'button' && !SPREADSHEET_ERROR.test(entry.text(defaultColumn) ?? '')) {
    const start = readValue(entry, field, defaultColumn);
    if (start !== undefined) field.default = start;
  }
}

function withPath(holder: unknown, [key, ...rest]: string[], text: string): unknown {
  const record = isRecord(holder) ? holder : {};
  if (key !== undefined) return { ...record, [key]: withPath(record[key], rest, text) };
  return /^(true|false)$/i.test(text) ? /t/i.test(text) : text;
}

function readProperties(entry: Entry, field: FieldDefinition): void {
  let properties: unknown = { ...field.properties, ...entry.yesNo('prefill') && { prefill: true } };
  for (const [column, { text }] of entry.cells) {
    const [family, ...path] = column.split('.');
    if (family === 'properties') properties = withPath(properties, path, text);
  }
  if (isRecord(properties)) field.properties = properties;
}

const getsOptionsLater = ({ cells }: Entry): boolean => (
  [...cells].some(([column, { text }]) => column === 'rules.enum' || (column.startsWith('events.') && /\benum\b/.test(text)))
);

/** `pdf`, `.pdf` and `application/pdf` all name a kind of file. */
const toAccepted = (kind: string): string => kind.replace(/^\*?\.?(?!.*\/)/, '.');

export function readDetailedField(entry: Entry): FieldDefinition {
  const { text, yesNo } = entry;
  const plain = readField(entry, entry.list('options') ?? (getsOptionsLater(entry) ? [] : undefined));
  const field: FieldDefinition = {
    ...plain,
    ':type': text('customType') ?? plain[':type'],
    appliedCssClassNames: text('style'),
    visible: yesNo('hidden') ? false : yesNo('visible'),
    enabled: yesNo('enabled'),
    readOnly: yesNo('readOnly'),
    accept: entry.list('accept')?.map(toAccepted),
    format: entry.parse('format', 'property', (format) => FORMAT.exec(format.toLowerCase().replace('uri', 'url'))?.[0]),
    step: text('step')?.toLowerCase() === 'any' ? undefined : readNumber(entry, 'step'),
  };
  for (const key of TEXT_COLUMNS) field[key] = text(key);
  if (field.editFormat) field.displayFormat ??= '';
  if (field.label && yesNo('labelVisible') === false) field.label.visible = false;
  readDataType(entry, field);
  readContent(entry, field);
  readBounds(entry, field);
  readProperties(entry, field);
  return completeField(field, (code, found, key) => entry.report(code, code === 'range' ? 'min' : key, found));
}

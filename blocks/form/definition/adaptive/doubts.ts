// The quick test for nodes that may not work as they were meant. Only authors download review.ts, which judges them.
import type { FieldDefinition } from '../types.ts';
import { asRecord, flatten, holdsValue, isRecord, toList } from '../values.ts';
import type { Source } from './children.ts';
import { isParsed } from './properties.ts';

/** A node as it was written, and what was made of it. */
export interface Doubt {
  source: Source;
  field: FieldDefinition;
}

/** What everyday forms have besides the properties that are parsed. */
const FAMILIAR = new RegExp(
  '^(:type|:items(Order)?|fieldType|items|rules|events|dataRef|dataLayer|repeatable|multiple|checked|lang'
  + '|validationExpression|displayValueExpression|fragmentPath|click|change|initialize|custom:.*)$',
);
const FAMILIAR_IN_FORM = /^(action|title|data|metadata|adaptiveform|redirectUrl|thankYouMessage)$/;

/** Properties, and the fields that they apply to. */
const SCOPES: [property: RegExp, field: RegExp][] = [
  [/imum$|^step/, /number|integer|range|date|time|month|week/],
  [/^enum/, /drop|checkbox|radio/],
  [/^accept|Size$/, /file/],
  [/(Items|Occur)$|^repeatable/, /\[|array/],
  [/Length$|^pattern/, /^(?!panel|button|plain|heading|image|checkbox|radio|file)/],
  [/^required/, /^(?!panel|button|plain|heading|image)/],
  [/^checked/, /^checkbox,/],
];

export function appliesTo(property: string, { fieldType, type, format }: FieldDefinition): boolean {
  const kind = [fieldType, type, format].join();
  return SCOPES.every(([properties, fields]) => !properties.test(property) || fields.test(kind));
}

const isFamiliar = (key: string): boolean => isParsed(key) || FAMILIAR.test(key);

export const isIdleButton = ({ fieldType, buttonType = fieldType, events }: FieldDefinition): boolean => (
  fieldType === 'button' && buttonType === 'button' && !events?.click
);

export function isDoubtfulField({ source, field }: Doubt): boolean {
  const { enum: options, enumNames = options, value = field.default } = field;
  const holders = [source, source.label, source.rules, source.events, source.constraintMessages];
  return !holders.map(asRecord).flatMap(Object.keys).every(isFamiliar)
    || Object.keys(source).some((key) => source[key] !== false && !appliesTo(key, field))
    || toList(source.enum).some(isRecord)
    || enumNames?.length !== options?.length
    || toList(value).some((start) => options?.every((option) => option !== start))
    || (!field.name && !field.items && holdsValue(field))
    || isIdleButton(field);
}

export function isDoubtfulForm({ source, field: form }: Doubt): boolean {
  const fields = flatten(form);
  const panelNames = new Set(fields.filter(({ items, type }) => items && type).map(({ name }) => name));
  return !Object.keys(source).every((key) => isFamiliar(key) || FAMILIAR_IN_FORM.test(key))
    || fields.some(({ items, name }) => !items && panelNames.has(name));
}

// Parses the properties of an Adaptive Forms node, whether they come from a definition or from a rule.
import { parseNumber } from '../../locale/numbers.ts';
import type { Binding, FieldDefinition, Label, Scalar } from '../types.ts';
import { isRecord, toText } from '../values.ts';

/** Gives `undefined` for what it cannot take. */
type Parser<Value> = (value: unknown) => Value | undefined;

const isScalar = (value: unknown): value is Scalar => /^(string|number|boolean)$/.test(typeof value);

const text: Parser<string> = (value) => isScalar(value) ? String(value) : undefined;
const number: Parser<number> = (value) => parseNumber(toText(value));
const bound: Parser<number | string> = (value) => number(value) ?? /^\d+[-:][\dW].*/.exec(toText(value))?.[0];
const flag: Parser<boolean> = (value) => /^(true|false)$/.test(toText(value)) ? toText(value) === 'true' : undefined;
const anything: Parser<unknown> = (value) => value;

const label: Parser<Label> = (value) => {
  if (!isRecord(value)) return isScalar(value) ? { value: String(value) } : undefined;
  return { value: toText(value.value), richText: flag(value.richText), visible: flag(value.visible) };
};

export const texts: Parser<Record<string, string>> = (value) => isRecord(value)
  ? Object.fromEntries(Object.entries(value).flatMap(([key, item]) => toText(item) ? [[key, toText(item)]] : []))
  : undefined;

const PARSERS: { [Key in keyof FieldDefinition]?: Parser<FieldDefinition[Key]> } = {
  type: (value) => /^((string|number|integer|boolean|file)(\[\])?|object|array)$/.exec(toText(value))?.[0],
  id: text,
  name: text,
  label,
  description: text,
  tooltip: text,
  placeholder: text,
  // It may arrive as a quoted expression.
  screenReaderText: (value) => text(value)?.replace(/^'(.*)'$/s, '$1'),
  autocomplete: text,
  appliedCssClassNames: text,
  properties: (value) => isRecord(value) ? value : undefined,
  default: anything,
  value: anything,
  enum: (value) => Array.isArray(value) ? value.filter(isScalar) : undefined,
  enumNames: (value) => Array.isArray(value) ? value.map((name) => text(name) ?? label(name) ?? '') : undefined,
  richText: flag,
  altText: text,
  buttonType: (value) => /^(submit|reset|button)$/.exec(toText(value))?.[0],
  displayFormat: text,
  editFormat: text,
  visible: flag,
  enabled: flag,
  readOnly: flag,
  required: flag,
  format: (value) => text(value)?.replace('uri', 'url'),
  pattern: text,
  minLength: number,
  maxLength: number,
  minimum: bound,
  maximum: bound,
  exclusiveMinimum: bound,
  exclusiveMaximum: bound,
  step: number,
  minItems: number,
  maxItems: number,
  initialItems: number,
  uniqueItems: flag,
  enforceEnum: flag,
  accept: (value) => [value].flat().flatMap((kinds) => toText(kinds).match(/[^\s,]+/g) ?? []),
  maxFileSize: text,
  constraintMessages: (value) => {
    // Their names become attributes.
    const named = Object.entries(texts(value) ?? {}).filter(([name]) => /^\w+$/.test(name));
    const messages = Object.fromEntries(named);
    return {
      ...messages.minOccur && { minItems: messages.minOccur },
      ...messages.maxOccur && { maxItems: messages.maxOccur },
      ...messages.enum && { enforceEnum: messages.enum },
      ...messages,
    };
  },
};

const parsers = new Map<string, Parser<unknown>>(Object.entries(PARSERS));

/** A panel's `minOccur` is its `minItems`. */
const keyOf = (property: string): string => property.replace(/Occur$/, 'Items');

export const parsedProperties = (): string[] => [...parsers.keys()];

export const isParsed = (property: string): boolean => parsers.has(keyOf(property));

/** Takes the properties that it knows. Empty ones are `undefined`; `refuse` hears of those that do not parse. */
export function parseProperties(
  source: Record<string, unknown>,
  refuse: (property: string, value: unknown) => void,
): Partial<FieldDefinition> {
  const parsed: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(source)) {
    const key = keyOf(name);
    const parse = parsers.get(key);
    if (!parse) continue;
    // A maximum of -1 is no maximum.
    const isEmpty = value == null || value === '' || (key === 'maxItems' && number(value) === -1);
    parsed[key] = isEmpty ? undefined : parse(value);
    if (!isEmpty && parsed[key] === undefined) refuse(name, value);
  }
  return parsed;
}

/** Reads a `dataRef` such as `$.a."b c"[0]`. */
export function parseBinding(dataRef: string): Binding | undefined {
  const [, from, path = ''] = /^([$#](?=[.[]|$))?(.*)/s.exec(dataRef) ?? [];
  const keys: Binding['keys'] = [];
  const rest = path.replace(/\.?"([^"]*)"|\[(\d{1,3})\]|\.?([^.[\]"]+)/gy, (_, quoted?: string, index?: string, key?: string) => {
    keys.push(quoted ?? key ?? Number(index));
    return '';
  });
  return rest ? undefined : { from: from === '$' || from === '#' ? from : '', keys };
}

import type { FieldDefinition } from '../definition/types.ts';
import { isList, toList } from '../definition/values.ts';
import { parseNumber } from '../locale/numbers.ts';

function coerceItem(value: unknown, type = ''): unknown {
  if (value == null || value === '') return undefined;
  if (typeof value === 'object') return value;
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- objects have been returned
  const text = String(value);
  if (/^(number|integer)/.test(type)) return parseNumber(text) ?? (text.trim() ? value : undefined);
  if (type.startsWith('boolean')) return text === 'true' || text === 'false' ? text === 'true' : value;
  return type.startsWith('string') ? text : value;
}

/** Converts a value to the field's data type. Empty is `undefined`; what does not convert stays, to fail validation. */
export function coerce(value: unknown, field: FieldDefinition): unknown {
  if (!isList(field)) return coerceItem(value, field.type);
  const items = toList(value).map((item) => coerceItem(item, field.type)).filter((item) => item !== undefined);
  return items.length ? items : undefined;
}

export const isSame = (a: unknown, b: unknown): boolean => Object.is(a, b) || (
  Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, index) => item === b[index])
);

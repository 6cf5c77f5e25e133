import { asIs, asText, primitive } from '../conversions.ts';
import { define } from '../define.ts';
import { fail } from '../error.ts';
import { spend } from '../limits.ts';
import { contentsOf, get, isList, isObject, isRecord, unwrap, valueOf } from '../values.ts';

type Entry = [key: string, value: unknown];

/** Lists and text have their positions as keys. Numbers, booleans and null have none. */
function entriesOf(wrapped: unknown): Entry[] {
  const entries = Object.entries(contentsOf(wrapped) ?? {});
  spend(entries.length);
  return entries;
}

function asContainer(value: unknown): unknown {
  return value === null || isObject(value) ? value : fail('Expected an object or a list.');
}

function asRecord(wrapped: unknown): Record<string, unknown> {
  const value = valueOf(wrapped);
  return isRecord(value) ? value : fail('Expected an object.');
}

/** Unlike `asList`, this refuses null and single values. */
function asStrictList(wrapped: unknown): unknown[] {
  const list = contentsOf(wrapped);
  return isList(list) ? list : fail('Expected a list of [key, value] pairs.');
}

const asEntries = (wrapped: unknown): Entry[] => asStrictList(wrapped).map((item) => {
  const [key, value = null] = asStrictList(item);
  return [String(primitive(unwrap(key))), value];
});

const asPresent = (wrapped: unknown): unknown => contentsOf(wrapped) ?? fail('Expected an object, not null.');

function scan(data: unknown, key: string, found: unknown[]): unknown[] {
  for (const [name, value] of isObject(data) ? Object.entries(data) : []) {
    if (name === key) found.push(value);
    scan(value, key, found);
  }
  return found;
}

function typeOf(value: unknown): string {
  if (value === null) return 'null';
  if (typeof value === 'function') return 'expref';
  return isList(value) ? 'array' : typeof value;
}

// `Object.fromEntries` defines its keys, so `__proto__` is a key like any other.
export const OBJECTS = {
  keys: define([entriesOf], (entries) => entries.map(([key]) => key)),
  values: define([entriesOf], (entries) => entries.map(([, value]) => value)),
  entries: define([asPresent], entriesOf),
  fromEntries: define([asEntries], (entries) => Object.fromEntries(entries)),
  merge: define([asRecord, asIs], (first, ...others: unknown[]) => (
    Object.fromEntries([first, ...others].flatMap(entriesOf))
  ), Infinity),
  value: define([asContainer, asText], get),
  deepScan: define([(data: unknown) => asContainer(unwrap(data)), asText], (data, key) => scan(data, key, [])),
  type: define([valueOf], typeOf),
};

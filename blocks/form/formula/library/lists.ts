import { asExpression, asIs, asList, asListOrText, numeric, primitive } from '../conversions.ts';
import { define, type Definition } from '../define.ts';
import { fail } from '../error.ts';
import { isList, isRecord, unwrap, valueOf, type Evaluator, type Scope } from '../values.ts';

type Key = number | string;

interface Keyed {
  item: unknown;
  key: Key;
}

const compare = (left: Key, right: Key): number => +(left > right) - +(left < right);

const sortKeyed = (keyed: Keyed[]): unknown[] => (
  keyed.sort((left, right) => compare(left.key, right.key)).map(({ item }) => item)
);

function keyedBy(items: unknown[], keyOf: Evaluator, scope: Scope): Keyed[] {
  return items.map((item) => {
    const key = unwrap(keyOf(item, scope));
    return typeof key === 'number' || typeof key === 'string'
      ? { item, key }
      : fail('Items can only be ordered by numbers or text.');
  });
}

/** The first item whose key no other beats. `direction` is 1 for the greatest and -1 for the least. */
const extremeBy = (direction: number): Definition => define([asList, asExpression], function (items, keyOf) {
  if (!items.length) return null;
  return keyedBy(items, keyOf, this)
    .reduce((best, next) => (compare(next.key, best.key) === direction ? next : best))
    .item;
});

/** The same for equal data, whatever the order of its keys. */
function fingerprint(value: unknown): unknown {
  if (typeof value === 'number') return value;
  return JSON.stringify(value, (_, part: unknown) => (
    isRecord(part) ? Object.fromEntries(Object.entries(part).sort(([left], [right]) => compare(left, right))) : part
  ));
}

export const LISTS = {
  map: define([asExpression, asList], function (transform, items) {
    return items.map((item) => transform(item, this));
  }),
  reduce: define([asExpression, asList, asIs], function (combine, array, initial = null) {
    return array.reduce((accumulated, current, index) => (
      combine({ accumulated, current, index, array }, this)
    ), initial);
  }),
  reverse: define([asListOrText], (whole) => (
    isList(whole) ? [...whole].reverse() : whole.split('').reverse().join('')
  )),
  sort: define([asList], function (items) {
    const byNumber = typeof valueOf(items[0]) === 'number';
    const keyOf = (value: unknown): Key => (byNumber ? numeric(value, this) ?? 0 : String(primitive(value) ?? ''));
    return sortKeyed(items.map((item) => ({ item, key: keyOf(unwrap(item)) })));
  }),
  sortBy: define([asList, asExpression], function (items, keyOf) {
    const keyed = keyedBy(items, keyOf, this);
    if (keyed.some(({ key }) => typeof key !== typeof keyed[0]?.key)) fail('sortBy(): The keys mix numbers and text.');
    return sortKeyed(keyed);
  }),
  maxBy: extremeBy(1),
  minBy: extremeBy(-1),
  unique: define([asList], (items) => {
    const seen = new Set();
    return items.filter((item) => seen.size < seen.add(fingerprint(unwrap(item))).size);
  }),
  zip: define([asList], (...lists) => {
    const length = Math.min(...lists.map((list) => list.length));
    return Array.from({ length }, (_, index) => lists.map((list) => list[index]));
  }, Infinity),
  notNull: define([asIs], (...values) => values.find((value) => valueOf(value) !== null) ?? null, Infinity),
};

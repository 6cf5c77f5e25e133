// The functions of json-formula that nothing can replace. The rest are in library/.
import { asIs, asList, asListOrText, asNumber, asNumbers, asPlain, asText, numeric, primitive } from './conversions.ts';
import { define, functionsOf, type Definition } from './define.ts';
import { contentsOf, isEqual, isList, isRecord, itemsOf, unwrap, valueOf } from './values.ts';

const constant = (read: () => unknown): Definition => () => read;

/** The first value that is not null decides whether all are compared as numbers or as text. */
const extreme = (replaces: (order: number) => boolean): Definition => define(
  [asList, asPlain],
  function (first, ...others: unknown[]) {
    const values = [first.map((item) => unwrap(item)), ...others].flat();
    const model = values.find((value) => value !== null);
    if (model === undefined) return null;
    if (typeof model === 'number') {
      return values
        .map((value) => numeric(value, this))
        .reduce((best, value) => (replaces((value ?? 0) - (best ?? 0)) ? value : best), model);
    }
    return values
      .map((value) => String(primitive(value) ?? ''))
      .reduce((best, value) => (replaces(value.localeCompare(best, 'en')) ? value : best));
  },
  Infinity,
);

export const BUILT_INS = functionsOf({
  true: constant(() => true),
  false: constant(() => false),
  null: constant(() => null),
  today: constant(() => Math.floor((Date.now() - new Date().getTimezoneOffset() * 60_000) / 86_400_000)),
  not: define([valueOf], (value) => !value),
  and: define([valueOf], (...values) => values.every(Boolean), Infinity),
  or: define([valueOf], (...values) => values.some(Boolean), Infinity),
  sum: define([asNumbers], (numbers) => numbers.reduce((total, number) => total + number, 0)),
  min: extreme((order) => order < 0),
  max: extreme((order) => order >= 0),
  power: define([asNumber, asNumber], (base, exponent) => base ** exponent),
  round: define([asNumber, asNumber], (number, digits) => Math.round(number * 10 ** digits) / 10 ** digits),
  length: define([contentsOf], (value) => (isRecord(value) ? Object.keys(value) : asListOrText(value)).length),
  contains: define([asListOrText, asPlain], (whole, part) => (
    isList(whole) ? whole.some((item) => isEqual(unwrap(item), part)) : whole.includes(String(primitive(part)))
  )),
  split: define([asText, asText], (text, separator) => text.split(separator)),
  toString: define([asPlain], (value) => (typeof value === 'string' ? value : JSON.stringify(value))),
  toNumber: define([asPlain], function (value) {
    return typeof value === 'number' || typeof value === 'string' ? numeric(value, this) : null;
  }),
  toArray: define([asIs], (value) => itemsOf(value) ?? [value]),
});

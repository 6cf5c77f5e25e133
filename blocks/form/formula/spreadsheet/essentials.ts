// What any table with logic needs: its fields, the operators and the commonest functions. The rest is in index.ts.
import type { Reference } from '../values.ts';
import { read, result, type Reading, type ResultType } from './answers.ts';
import { compare, test } from './compare.ts';
import { aggregate, asIs, define, itemwise, libraryOf, type SheetFunction } from './define.ts';
import { serialOf } from './serials.ts';
import {
  add, ERROR, isDate, isError, isFilled, isNumeric, round, toBoolean, toMoment, toNumber, toText, type Scalar,
} from './values.ts';

export { libraryOf };

/** The date and time on the visitor's clock. */
export function now(): number {
  const date = new Date();
  return serialOf(date.getTime() - date.getTimezoneOffset() * 60_000);
}

export const sum = (values: Scalar[]): number => values.filter(isNumeric).map(toNumber).reduce(add, 0);

export const power = define([toNumber, toNumber], (base, exponent) => base || exponent ? base ** exponent : ERROR);

/** A date and some days make a date, while two dates make the days between them. */
const shift = (sign: number): SheetFunction => define([asIs, asIs], (left, right) => {
  const total = add(toNumber(left), sign * toNumber(right));
  return Number(isDate(left)) + sign * Number(isDate(right)) === 1 ? toMoment(total) : total;
});

const extreme = (sign: number): SheetFunction => aggregate((values) => {
  const [best = 0] = values.filter(isNumeric).sort((a, b) => sign * (toNumber(a) - toNumber(b)));
  return isDate(best) ? best : toNumber(best);
});

const OPERATORS: Record<string, SheetFunction | undefined> = {
  '+': shift(1),
  '-': shift(-1),
  '*': define([toNumber, toNumber], (left, right) => left * right),
  '/': define([toNumber, toNumber], (left, right) => left / right),
  '^': power,
  '&': define([toText, toText], (left, right) => left + right),
  and: itemwise((...sides) => sides.every(toBoolean)),
  or: itemwise((...sides) => sides.some(toBoolean)),
};

/** Operands and operators take turns in one flat list, so that a long sum is not a deep tree. */
const operate: SheetFunction = ([first = null, ...rest]) => {
  let value = first;
  for (let at = 0; at < rest.length; at += 2) {
    value = OPERATORS[rest[at] as string]?.([value, rest[at + 1] ?? null]) ?? null;
  }
  return value;
};

export const library = libraryOf('logic', {
  read: (args: unknown[]) => read(...args as [Reference, Reading]),
  result: ([values = null, type]) => result(values, type as ResultType),
  operate,
  compare: define([asIs, toText, asIs], compare),
  test: itemwise((left, operator, right) => test(left, toText(operator), right)),
  filled: itemwise(isFilled),
  needed: itemwise((value) => value ?? ERROR),

  IF: itemwise((condition, then, otherwise = false) => (
    isError(condition) ? ERROR : toBoolean(condition) ? then : otherwise
  )),
  AND: aggregate((values) => values.every(toBoolean)),
  OR: aggregate((values) => values.some(toBoolean)),
  NOT: define([toBoolean], (value) => !value),
  SUM: aggregate(sum),
  MIN: extreme(1),
  MAX: extreme(-1),
  ROUND: define([toNumber, toNumber], round),
  TODAY: () => toMoment(Math.floor(now())),
});

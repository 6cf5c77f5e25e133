import { fail } from './error.ts';
import { spend } from './limits.ts';
import { contentsOf, isList, isObject, unwrap, type Evaluator, type Scope } from './values.ts';

export type Scalar = string | number | boolean | null;

/** Makes a function's argument into the type that it needs, or throws. */
export type Conversion<T> = (value: unknown, scope: Scope) => T;

/** What JavaScript would make of plain data, except that keys such as `toString` have no say. */
export function primitive(value: unknown): Scalar {
  if (isList(value)) return value.map(primitive).join();
  return isObject(value) ? '[object Object]' : value as Scalar;
}

/** Plain data as a number: NaN for lists, objects and text that is no number. */
export function numberOrNaN(value: unknown, scope: Scope): number {
  if (typeof value === 'string') return (scope.parseNumber ?? Number)(value);
  return isObject(value) ? NaN : Number(value ?? 0);
}

/** Plain data as a number: 0 for what is no number, except that null stays null. */
export function numeric(value: unknown, scope: Scope): number | null {
  if (typeof value === 'number') return value;
  return value == null ? null : numberOrNaN(value, scope) || 0;
}

function scalar(wrapped: unknown, expected: string): Scalar {
  const value = unwrap(wrapped);
  if (isObject(value)) fail(`Expected ${expected}, not ${isList(value) ? 'a list' : 'an object'}.`);
  return value as Scalar;
}

export const asIs: Conversion<unknown> = (value) => value;

export const asPlain: Conversion<unknown> = (value) => unwrap(value);

export const asNumber: Conversion<number> = (value, scope) => numeric(scalar(value, 'a number'), scope) ?? 0;

export const asText = (value: unknown): string => String(scalar(value, 'text') ?? '');

/** Null is an empty list, and any other single value a list of one. The items may be References. */
export function asList(wrapped: unknown): unknown[] {
  const value = contentsOf(wrapped);
  if (!isList(value)) return value === null ? [] : [scalar(value, 'a list')];
  spend(value.length);
  return value;
}

/** A single value is a list of one, so null is `[0]`. */
export const asNumbers: Conversion<number[]> = (wrapped, scope) => {
  const value = contentsOf(wrapped);
  return (isList(value) ? value : [value]).map((item) => asNumber(item, scope));
};

export function asListOrText(wrapped: unknown): unknown[] | string {
  const value = contentsOf(wrapped);
  return isList(value) ? value : asText(value);
}

export const asExpression: Conversion<Evaluator> = (value) => (
  typeof value === 'function' ? value as Evaluator : fail('Expected an expression that starts with &.')
);

/** A count or a position. Rounding down keeps -0.5 negative. */
export const asWhole: Conversion<number> = (value, scope) => Math.floor(asNumber(value, scope));

/** Runs a platform function that throws on a bad argument, and throws a FormulaError instead. */
export function attempt<T>(run: () => T, problem: string): T {
  try {
    return run();
  } catch {
    return fail(problem);
  }
}

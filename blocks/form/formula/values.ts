import { fail } from './error.ts';
import { MAX_DEPTH, metered, spend } from './limits.ts';

/** A live object of the host's, such as a form field. The host can tell what a formula read from these calls. */
export abstract class Reference {
  /** `ref.key`, and a bare name when this is the current value. Null or undefined when absent. */
  abstract get(key: string): unknown;
  /** Plain data: what operators, conditions and built-in functions see. */
  abstract value(): unknown;
  /** The elements, which may be References, when this is a list. */
  abstract items(): unknown[] | undefined;
}

export interface Scope {
  /** `$form`, `$field`, `$event`. Any other `$x` is a key of the current value. */
  globals: Record<string, unknown>;
  /** The locale for `casefold`. */
  language?: string;
  /** Replaces `Number` for reading text in arithmetic and in functions. */
  parseNumber?: (text: string) => number;
  /** What `register` has defined. Scopes that share this map share those functions. */
  registered?: Map<string, HostFunction<Scope>>;
}

/** Gets evaluated arguments with References intact. An `&expression` arrives as an Evaluator. */
export type HostFunction<S> = (args: unknown[], scope: S) => unknown;

export type Evaluator<S = Scope> = (current: unknown, scope: S) => unknown;

export const isList = (value: unknown): value is unknown[] => Array.isArray(value);

/** True for lists and References too. */
export const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && !!value;

/** Told by its shape, since library/ is bundled with a copy of this module. Plain data has no methods. */
const isReference = (value: unknown): value is Reference => isObject(value) && typeof value.items === 'function';

/** An object that is only its keys and values, unlike a list, a File or a Date. */
export const isRecord = (value: unknown): value is Record<string, unknown> => (
  isObject(value) && Object.prototype.toString.call(value) === '[object Object]'
);

/** A Reference's value. References deeper inside stay unread. */
export const valueOf = (value: unknown): unknown => (isReference(value) ? value.value() : value) ?? null;

export function itemsOf(value: unknown): unknown[] | undefined {
  if (isReference(value)) return value.items();
  return isList(value) ? value : undefined;
}

/** A list's items, which stay unread, or else the value. */
export const contentsOf = (value: unknown): unknown => itemsOf(value) ?? valueOf(value);

/** Own properties only: this is what keeps prototypes out of a formula's reach. */
export function get(owner: unknown, key: string): unknown {
  if (isReference(owner)) return owner.get(key) ?? (key === 'length' ? get(owner.items(), key) : null);
  return isObject(owner) && Object.hasOwn(owner, key) ? owner[key] ?? null : null;
}

/** `plain`, counted against the evaluation in progress. */
export function unwrap(wrapped: unknown, depth = 0): unknown {
  const value = valueOf(wrapped);
  spend(typeof value === 'string' ? 1 + (value.length >> 6) : 1);
  if (!isObject(value)) return value;
  if (depth > MAX_DEPTH) fail(`The data has more than ${MAX_DEPTH} levels of nesting.`);
  if (isList(value)) return value.map((item) => unwrap(item, depth + 1));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, unwrap(item, depth + 1)]));
}

/** Replaces References by their values at any depth. Throws a FormulaError if the data is too large or too deep. */
export const plain = (value: unknown): unknown => metered(unwrap, value, 0);

/** Null, false, 0, '', [] and {} are false. */
export function isTruthy(wrapped: unknown): boolean {
  const value = valueOf(wrapped);
  if (isList(value)) return value.length > 0;
  return isRecord(value) ? Object.keys(value).length > 0 : !!value;
}

/** Compares plain data, without converting types. */
export function isEqual(left: unknown, right: unknown): boolean {
  if (isList(left) && isList(right)) {
    return left.length === right.length && left.every((item, index) => isEqual(item, right[index]));
  }
  if (!isRecord(left) || !isRecord(right)) return left === right;
  const keys = Object.keys(left);
  return keys.length === Object.keys(right).length
    && keys.every((key) => Object.hasOwn(right, key) && isEqual(left[key], right[key]));
}

import { fold } from './spelling.ts';
import {
  ERROR, flatten, isError, isFilled, isNumeric, tidy, toNumber, toText, type Scalar, type Value,
} from './values.ts';

/** Digits that are no quantity: a postcode, a phone number, an account. */
const CODE = /^(0\d+|\+\d+|\d{16,})$/;
/** Any number is less than any text, and any text is less than FALSE. */
const RANKS = ['number', 'string', 'boolean'];

/** Made when first needed: its tables take longer to load than a form takes to draw. */
let alphabet: Intl.Collator | undefined;

/** A field holds text where a cell would hold the number, the date or the TRUE that was typed. */
function typed(value: Scalar, other: Scalar): Scalar {
  if (typeof value !== 'string') return value;
  if (/^(true|false)$/i.test(value)) return !!toNumber(value);
  const isCode = typeof other === 'string' && (CODE.test(value) || CODE.test(other));
  return isNumeric(value) && !isCode ? toNumber(value) : value;
}

/** Negative when `left` comes first. Values of different kinds are an error unless `isRanked`. */
export function order(left: Scalar, right: Scalar, isRanked?: boolean): number {
  if (left === null) return right ? -toNumber(right) || -1 : 0;
  if (right === null) return -order(right, left);
  const [a, b] = [typed(left, right), typed(right, left)];
  if (typeof a !== typeof b) return isRanked ? RANKS.indexOf(typeof a) - RANKS.indexOf(typeof b) : ERROR;
  if (typeof a !== 'string') return tidy(Number(a)) - tidy(Number(b));
  alphabet ??= new Intl.Collator('en', { sensitivity: 'accent' });
  return alphabet.compare(a, toText(b));
}

/** Whether an operator such as `<=` accepts an order. */
export const accepts = (operator: string, sign: number): boolean => (
  !isError(sign) && operator.includes(sign < 0 ? '<' : sign > 0 ? '>' : '=')
);

const anyPair = (left: Value, right: Value, holds: (a: Scalar, b: Scalar) => boolean): boolean => (
  flatten(left).some((a) => flatten(right).some((b) => holds(a, b)))
);

/** A spreadsheet's comparison, in which an empty field is 0, "" or FALSE as needed. */
export const compare = (left: Value, operator: string, right: Value): boolean => (
  anyPair(left, right, (a, b) => accepts(operator, order(a, b, true)))
);

const loosely = (value: Scalar): Scalar => (
  typeof value === 'string' ? fold(value).replace(/^yes$/, 'true').replace(/^no$/, 'false') : value
);

/** A comparison in plain words, in which an empty field is neither more nor less than anything. */
export const test = (left: Value, operator: string, right: Value): boolean => anyPair(left, right, (a, b) => {
  if (!isFilled(a) || !isFilled(b)) return operator === '=' && !(toText(a) + toText(b)).trim();
  if (operator === 'exactly') return a === b;
  if (operator === 'includes' || operator === 'startsWith' || operator === 'endsWith') {
    return fold(toText(a))[operator](fold(toText(b)));
  }
  return accepts(operator, order(loosely(a), loosely(b)));
});

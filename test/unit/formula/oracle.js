import JsonFormula from '@adobe/json-formula';
import { FormulaError } from '../../../blocks/form/formula/index.ts';
import { evaluate } from './support.js';

export const FAILS = Symbol('fails');

/** The oracle has no answer that we mean to match. */
export const DEPARTS = Symbol('departs');

const isObject = (value) => typeof value === 'object' && value !== null;

const mapValues = (object, transform) => (
  Array.isArray(object)
    ? object.map(transform)
    : Object.fromEntries(Object.entries(object).map(([key, item]) => [key, transform(item)]))
);

const frozen = (value) => (isObject(value) ? Object.freeze(mapValues(value, frozen)) : value);

/** Drops differences that JSON does not have (undefined, -0) and the last digits of a float. */
function comparable(value) {
  if (typeof value === 'number') return Number(value.toPrecision(12)) + 0;
  return isObject(value) ? mapValues(value, comparable) : value ?? null;
}

export function ours(text, data) {
  try {
    return comparable(evaluate(text, frozen(data), { globals: { $form: frozen(data) } }));
  } catch (error) {
    if (error instanceof FormulaError) return FAILS;
    throw error;
  }
}

export function theirs(text, data) {
  // It cannot subtract from an operand that ends in one of these.
  if (/(['`}*]|\[\]) - /.test(text)) return DEPARTS;
  try {
    const result = comparable(new JsonFormula().search(text, frozen(data), { $form: frozen(data) }));
    // `&` pads the shorter of two lists with the word null.
    if (text.includes(' & ') && /"[^",:]*null[^",:]*"/.test(JSON.stringify(result))) return DEPARTS;
    // `ym` can count a whole year as 12 months.
    return text.startsWith('datedif') && data[2] === 'ym' && result === 12 ? DEPARTS : result;
  } catch (error) {
    // Arithmetic pads the shorter of two lists in place.
    return /not extensible|read only/.test(error.message) ? DEPARTS : FAILS;
  }
}

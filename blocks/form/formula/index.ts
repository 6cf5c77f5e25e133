// json-formula 0.1.50: text -> syntax tree -> closures. docs/formulas.md describes the language.
export { compile } from './compile.ts';
export { FormulaError } from './error.ts';
export { parse } from './parse.ts';
export type { Expression, Operator, Step } from './tree.ts';
export { plain, Reference, type Evaluator, type HostFunction, type Scope } from './values.ts';

// For library/, which loads separately and borrows these instead of repeating them.
export {
  asIs, asList, asListOrText, asNumber, asNumbers, asText, numeric, primitive, type Conversion,
} from './conversions.ts';
export { define, functionsOf, type Definition } from './define.ts';
export { fail } from './error.ts';
export { spend } from './limits.ts';
export { contentsOf, get, isList, isObject, isRecord, unwrap, valueOf } from './values.ts';

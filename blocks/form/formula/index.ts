// json-formula 0.1.50: text -> syntax tree -> closures. docs/formulas.md describes the language.
export { compile } from './compile.ts';
export { FormulaError } from './error.ts';
export { parse } from './parse.ts';
export type { Expression, Operator, Step } from './tree.ts';
export { plain, Reference, type Evaluator, type HostFunction, type Scope } from './values.ts';

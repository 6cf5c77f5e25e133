// The pieces that a formula is built of: each a syntax tree, with what is known of it before it runs.
import type { Expression } from '../../formula/tree.ts';
import type { FieldDefinition, Scalar } from '../types.ts';

export interface Term {
  tree: Expression;
  /** The fields whose values it reads. */
  values: FieldDefinition[];
  /** The fields and groups that change it by being hidden. */
  visibilities: FieldDefinition[];
  /** Whether it has a value for each row of a range, or each instance of a repeat. */
  isList?: boolean;
  kind?: 'number' | 'date';
  /** Set when the term is nothing but this field. */
  field?: FieldDefinition;
  /** Set when the term is nothing but this constant. */
  constant?: Scalar | null;
}

export const combine = (tree: Expression, parts: Term[]): Term => ({
  tree,
  values: parts.flatMap((part) => part.values),
  visibilities: parts.flatMap((part) => part.visibilities),
  isList: parts.some((part) => part.isList),
});

export const literal = (value: Scalar | null): Term => (
  { ...combine({ type: 'literal', value }, []), constant: value }
);

/** Calls a function of formula/spreadsheet/. */
export function call(name: string, args: (Term | Scalar)[]): Term {
  const parts = args.map((arg) => typeof arg === 'object' ? arg : literal(arg));
  return combine({ type: 'call', name: `sheet.${name}`, args: parts.map((part) => part.tree) }, parts);
}

export const not = (term: Term): Term => call('NOT', [term]);

/** Whether a condition holds for any item of a list. */
export const any = (term: Term): Term => term.isList ? { ...call('OR', [term]), isList: false } : term;

/**
 * The syntax tree. It is plain data, so any parser can produce it for `compile`.
 * Every expression is evaluated against a current value, which a formula writes as `@`.
 *
 * @example `price * 2`
 * { type: 'chain', first: { type: 'key', name: 'price' }, steps: [
 *   { type: '*', operands: [{ type: 'literal', value: 2 }] },
 * ] }
 */
export type Expression =
  | { type: 'literal'; value: unknown }
  | { type: 'current' }
  | { type: 'key'; name: string }
  /** The scope's global of that name or, where there is none, a key. */
  | { type: 'global'; name: string }
  | { type: 'list'; items: Expression[] }
  | { type: 'object'; keys: string[]; values: Expression[] }
  | { type: 'call'; name: string; args: Expression[] }
  /** `&body`: an argument that the function evaluates itself, against values of its choosing. */
  | { type: 'deferred'; body: Expression }
  /** Steps apply from left to right. They are a flat list so that a long sum is not a deep tree. */
  | { type: 'chain'; first: Expression; steps: Step[] };

export type Operator = '+' | '-' | '*' | '/' | '^' | '&' | '~' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '&&' | '||';

/** What a chain does to the value so far. */
export interface Step {
  type:
    /** One operand, which sees the chain's current value. */
    | Operator
    /** No operands. `values` is the start of `.*`. */
    | 'not' | 'negate' | 'flatten' | 'values'
    /** One operand, which sees the value so far. `a.b` and `a | b` are both `|`. */
    | '|' | 'index'
    /** Start, stop and stride, which see the value so far. Null or absent means the default. */
    | 'slice'
    /** One operand, which sees each item of the value so far. `project` drops nulls. */
    | 'filter' | 'project';
  operands: Expression[];
}

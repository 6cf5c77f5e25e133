// What the ESLint rules can tell of an expression without running it.
import { getPropertyName, getStringIfConstant } from '@eslint-community/eslint-utils';
import type { Scope } from 'eslint';
import type { Node } from 'estree';

/** Stands for a part of a string that is known only at run time. */
const UNKNOWN = '_';

/** `b` for `a.b`, `a['b']` and `{ b: 1 }`. */
export const keyOf = (node: Node): string => (
  node.type === 'MemberExpression' || node.type === 'Property' ? getPropertyName(node) ?? '' : ''
);

/** `a` for TypeScript's `a as B`, `a satisfies B` and `a!`. */
export function withoutTypes(node: Node): Node {
  return node.type.startsWith('TS') && 'expression' in node && typeof node.expression === 'object'
    ? withoutTypes(node.expression)
    : node;
}

/** The strings that an expression may give. A block's `dataset.blockName` is known to be its name. */
export function stringsOf(typed: Node, scope: Scope.Scope, block: string): string[] {
  const node = withoutTypes(typed);
  const read = (part: Node): string[] => stringsOf(part, scope, block);
  const join = (parts: string[][]): string[] => (
    parts.reduce((starts, ends) => starts.flatMap((start) => ends.map((end) => start + end)), [''])
  );
  if (node.type === 'ConditionalExpression') return [...read(node.consequent), ...read(node.alternate)];
  if (node.type === 'LogicalExpression') return [...read(node.left), ...read(node.right)];
  if (node.type === 'BinaryExpression' && node.operator === '+') return join([read(node.left), read(node.right)]);
  if (node.type === 'TemplateLiteral') {
    return join(node.quasis.flatMap(({ value }, index) => {
      const expression = node.expressions[index];
      return [[value.cooked ?? ''], expression ? read(expression) : ['']];
    }));
  }
  return [keyOf(node) === 'blockName' ? block : getStringIfConstant(node, scope) ?? UNKNOWN];
}

import { toTree, type Expression, type Formula } from '../../../../blocks/form/headless.ts';

export type Call = Extract<Expression, { type: 'call' }>;

/** A formula that does not parse does nothing in a browser, and so gives nothing here. */
export function parsed(formula: Formula): Expression[] {
  try {
    return [toTree(formula)];
  } catch {
    return [];
  }
}

function partsOf(tree: Expression): Expression[] {
  switch (tree.type) {
    case 'list': return tree.items;
    case 'object': return tree.values;
    case 'call': return tree.args;
    case 'deferred': return [tree.body];
    case 'chain': return [tree.first, ...tree.steps.flatMap(({ operands }) => operands)];
    default: return [];
  }
}

export const callsIn = (tree: Expression): Call[] => (
  [...tree.type === 'call' ? [tree] : [], ...partsOf(tree).flatMap(callsIn)]
);

const NAMED_CONSTANTS = new Map([['true', true], ['false', false], ['null', null]]);

/** What an expression always gives, or `undefined` if that takes running it. */
export function constantOf(tree?: Expression): unknown {
  if (tree?.type === 'literal') return tree.value;
  if (tree?.type === 'object' && !tree.keys.length) return {};
  return tree?.type === 'call' ? NAMED_CONSTANTS.get(tree.name) : undefined;
}

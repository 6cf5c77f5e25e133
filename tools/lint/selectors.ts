import parser, { type Node, type Selector } from 'postcss-selector-parser';

/** What a selector says of one element on its way: `.a.b > .c` has two. */
export interface Compound {
  /** `[data-block-name=x]` counts as the class `x`, and what is inside `:not()` or `:has()` does not count. */
  classes: string[];
  /** The combinator before it. The first has none. */
  combinator?: string;
}

const ALTERNATIVES = /^:(is|where)$/i;

/** Joins a compound onto the end of a way, as `.b` does in `.a.b`. */
function extend(way: Compound[], [first, ...rest]: Compound[]): Compound[] {
  const last = way.at(-1);
  return [...way.slice(0, -1), { ...last, classes: [...last?.classes ?? [], ...first?.classes ?? []] }, ...rest];
}

function waysOfNode(node: Node, parents: Compound[][]): Compound[][] {
  if (node.type === 'nesting') return parents;
  if (node.type === 'pseudo' && ALTERNATIVES.test(node.value)) return node.nodes.flatMap((one) => waysOf(one, parents));
  if (node.type === 'combinator') return [[{ classes: [] }, { classes: [], combinator: node.value }]];
  const isName = node.type === 'class' || (node.type === 'attribute' && node.attribute === 'data-block-name');
  return [[{ classes: isName && node.value ? [node.value] : [] }]];
}

function waysOf(selector: Selector, parents: Compound[][]): Compound[][] {
  return selector.nodes.reduce<Compound[][]>((ways, node) => {
    const continuations = waysOfNode(node, parents);
    return ways.flatMap((way) => continuations.map((continuation) => extend(way, continuation)));
  }, [[]]);
}

/**
 * Spells out each way in which a selector list can match, with `:is()` and `&` expanded.
 * `parents` are the ways of the rule that it is nested in. A selector that does not parse has none.
 */
export function readSelector(text: string, parents?: Compound[][]): Compound[][] {
  try {
    return parser().astSync(text).nodes.flatMap((selector) => {
      if (!parents || String(selector).includes('&')) return waysOf(selector, parents ?? [[]]);
      return readSelector(`& ${String(selector)}`, parents);
    });
  } catch {
    return [];
  }
}

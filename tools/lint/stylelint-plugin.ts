import type { Node, Rule } from 'postcss';
import stylelint from 'stylelint';
import { blockOf, LOADER_CLASSES, outerClasses, whyNameIsReserved } from './reserved.ts';
import { readSelector, type Compound } from './selectors.ts';

const ruleName = 'eds/no-reserved-class';

const messages = stylelint.utils.ruleMessages(ruleName, {
  name: (reason: string) => reason,
  outer: (name: string) => `".${name}" is the page loader's, and lies outside the block. Style the block itself.`,
  loader: (name: string, block: string) => `This styles every ".${name}" on the page. Put ".${block}" before it.`,
});

const isRule = (node: Node): node is Rule => node.type === 'rule';

function waysToMatch(node: Node | undefined): Compound[][] | undefined {
  const parents = node && waysToMatch(node.parent);
  return node && isRule(node) ? readSelector(node.selector, parents) : parents;
}

/** A block may look at its section, as in `.section.dark .cards`, and style the sections of a fragment inside it. */
function findFault(way: Compound[], block: string): string | undefined {
  const outer = way.flatMap(({ classes }) => classes).find((name) => outerClasses(block).includes(name));
  if (outer) return messages.outer(outer);
  const shared = way.at(-1)?.classes.find((name) => LOADER_CLASSES.includes(name));
  // `cards-next`, a version on trial, may keep the selectors of `cards`.
  const isOwn = (name: string): boolean => name.startsWith(`${block}-`) || `${block}-`.startsWith(`${name}-`);
  const isInside = way.some(({ classes }, index) => classes.some(isOwn) && !/[+~]/.test(way[index + 1]?.combinator ?? ''));
  return shared && !isInside ? messages.loader(shared, block) : undefined;
}

const check: stylelint.RuleBase = (isOn) => (root, result) => {
  const file = blockOf(root.source?.input.file);
  if (!stylelint.utils.validateOptions(result, ruleName, { actual: isOn, possible: [true] }) || !file) return;
  const report = (node: Node, message: string): void => stylelint.utils.report({ result, ruleName, node, message });

  const reason = file.isEntry && whyNameIsReserved(file.block);
  if (reason) report(root, messages.name(reason));
  root.walkRules((rule) => {
    const fault = waysToMatch(rule)?.map((way) => findFault(way, file.block)).find(Boolean);
    if (fault) report(rule, fault);
  });
};

export const plugin = stylelint.createPlugin(ruleName, Object.assign(check, { ruleName, messages }));

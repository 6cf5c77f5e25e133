import type { Rule } from 'eslint';
import type { Node } from 'estree';
import { blockOf, outerClasses } from './reserved.ts';
import { readSelector } from './selectors.ts';
import { keyOf, stringsOf, withoutTypes } from './syntax.ts';

function isWholePage(typed: Node): boolean {
  const node = withoutTypes(typed);
  if (node.type === 'Identifier') return node.name === 'document';
  if (node.type !== 'MemberExpression') return false;
  const key = keyOf(node);
  return /^(document|ownerDocument)$/.test(key) || (/^(body|documentElement)$/.test(key) && isWholePage(node.object));
}

function classesSought(method: string, argument: string): string[] {
  if (method === 'getElementsByClassName') return argument.split(/\s+/);
  return /^querySelector(All)?$/.test(method) ? readSelector(argument).flat().flatMap(({ classes }) => classes) : [];
}

export const noDocumentQueryForBlock: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Have a block use the element that it is given, instead of looking for itself in the page' },
    schema: [],
    messages: {
      query: 'Looking for ".{{name}}" in the document finds the wrong block when a page has two, and none in a '
        + 'fragment that is still loading. Start from the element that decorate() is given.',
    },
  },
  create(context) {
    const block = blockOf(context.filename)?.block;
    if (!block) return {};
    const own = [block, ...outerClasses(block)];
    return {
      CallExpression(node) {
        const { callee, arguments: [argument] } = node;
        if (!argument || callee.type !== 'MemberExpression' || !isWholePage(callee.object)) return;
        const name = stringsOf(argument, context.sourceCode.getScope(node), block)
          .flatMap((text) => classesSought(keyOf(callee), text))
          .find((each) => own.includes(each));
        if (name) context.report({ node, messageId: 'query', data: { name } });
      },
    };
  },
};

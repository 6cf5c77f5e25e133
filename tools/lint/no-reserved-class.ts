import type { Rule } from 'eslint';
import type { CallExpression, Node } from 'estree';
import { blockOf, LOADER_CLASSES, outerClasses, whyNameIsReserved } from './reserved.ts';
import { keyOf, stringsOf } from './syntax.ts';

const CLASS_KEY = /^class(Name|List)?$/;
const CLASS_IN_MARKUP = /<\w[^<>]*\sclass=(?:"([^"]*)|'([^']*)|([^\s>]*))/g;

/** The arguments that a call gives an element as classes. */
function classArguments({ callee, arguments: args }: CallExpression): Node[] {
  const [first] = args;
  const method = keyOf(callee);
  if (method === 'setAttribute') return first?.type === 'Literal' && first.value === 'class' ? args.slice(1) : [];
  if (callee.type !== 'MemberExpression' || keyOf(callee.object) !== 'classList') return [];
  if (method === 'toggle') return args.slice(0, 1);
  if (method === 'replace') return args.slice(1);
  return method === 'add' ? args : [];
}

export const noReservedClass: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Keep a block off the class names that the page loader gives out' },
    schema: [],
    messages: {
      name: '{{reason}}',
      assigned: 'The page loader gives out the class "{{name}}", and styles and scripts find its elements by it. '
        + 'Use a name such as "{{block}}-body".',
    },
  },
  create(context) {
    const file = blockOf(context.filename);
    if (!file) return {};
    const { block, isEntry } = file;
    const reserved = [...LOADER_CLASSES, ...outerClasses(block)];
    const read = (node: Node): string[] => stringsOf(node, context.sourceCode.getScope(node), block);

    function check(node: Node, lists = read(node)): void {
      const name = lists.flatMap((list) => list.split(/\s+/)).find((each) => reserved.includes(each));
      if (name) context.report({ node, messageId: 'assigned', data: { name, block } });
    }

    function checkMarkup(node: Node): void {
      const attributes = read(node).flatMap((text) => [...text.matchAll(CLASS_IN_MARKUP)]);
      check(node, attributes.map(([, ...spellings]) => spellings.join('')));
    }

    return {
      Program() {
        const reason = isEntry && whyNameIsReserved(block);
        if (reason) context.report({ loc: { line: 1, column: 0 }, messageId: 'name', data: { reason } });
      },
      CallExpression(node) {
        for (const argument of classArguments(node)) check(argument);
      },
      AssignmentExpression({ left, right }) {
        if (CLASS_KEY.test(keyOf(left))) check(right);
      },
      Property(node) {
        if (CLASS_KEY.test(keyOf(node))) check(node.value);
      },
      Literal: checkMarkup,
      TemplateLiteral: checkMarkup,
    };
  },
};

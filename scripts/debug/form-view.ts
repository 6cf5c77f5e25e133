import type { Explanation, Fault } from '../../blocks/form/extensions/diagnostics/inspect.ts';
import { createElement } from '../block-kit/elements.ts';
import type { Inspection } from './forms.ts';
import { codeBox, group, note, refill, type View } from './widgets.ts';

/** A signature's value is a whole picture. */
const MAX_TEXT = 200;

const toJson = (value: unknown, indent?: number): string => JSON.stringify(value, (_, each: unknown) => (
  typeof each === 'string' && each.length > MAX_TEXT ? `${each.slice(0, MAX_TEXT)}…` : each
), indent);

function finding(found: Explanation | Fault): HTMLElement {
  const { name, reason, rule, reads = {} } = found;
  const values = Object.entries(reads).map(([field, value]) => `${field} is ${toJson(value)}`);
  const facts = rule ? [rule, ...values] : values;
  return createElement(
    'li',
    {},
    createElement('strong', {}, name),
    ` ${reason}`,
    facts[0] && createElement('code', {}, facts.join('\n')),
    'message' in found ? note(`${found.isMarked ? 'Shows' : 'Will show'}: ${found.message}`) : undefined,
  );
}

const findings = (title: string, list: Explanation[]): HTMLElement => group(
  `${title} (${list.length})`,
  list.length ? createElement('ul', { class: 'findings' }, ...list.map(finding)) : note('None.'),
);

export function createFormView(inspect: () => Promise<Inspection>): View {
  const data = codeBox('Live data');
  const [invalid, hidden] = [createElement('div'), createElement('div')];
  return {
    element: createElement('div', { class: 'columns' }, data.element, invalid, hidden),
    update: () => inspect().then((inspection) => {
      refill(data.code, toJson(inspection.data, 2));
      refill(invalid, findings('Invalid', inspection.invalid));
      refill(hidden, findings('Hidden', inspection.hidden));
    }, (error: unknown) => refill(data.code, String(error))),
  };
}

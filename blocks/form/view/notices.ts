import { findFault } from '../model/constraints.ts';
import { speaker } from '../model/messages.ts';
import type { FormNode } from '../model/node.ts';
import { questionOf } from '../model/validation.ts';
import { create } from './dom.ts';
import { focusNode } from './focus.ts';
import { labelText } from './rich-text.ts';
import type { FormView } from './types.ts';

const WORDS = { summary: 'Please check your answers' };

export const FAILURES = {
  notSent: 'Your answers could not be sent. They are still here, so please try again.',
  unavailable: 'This form is not available. Please try again later.',
};

export const createMessage = (outcome: 'success' | 'error', ...content: (Node | string)[]): HTMLElement => create(
  'div',
  { class: `form-message ${outcome}-message`, role: outcome === 'error' ? 'alert' : 'status', tabindex: -1 },
  ...content,
);

/** The message, after the instances that hold the field and, unless it names that itself, the question. */
function describe(node: FormNode): string {
  const { error = '' } = node.state;
  const question = questionOf(node.state);
  const namesItself = findFault(node.state) === 'required' && error.toLowerCase().includes(question.toLowerCase());
  const names = namesItself ? [] : [question];
  for (let above = node.parent; above; above = above.parent) {
    if (above.parent?.isRepeat) names.unshift(`${labelText(above.state.label)} ${above.index + 1}`.trim());
  }
  return `${names.join(', ').replace(/[^?!.]$/, '$&:')} ${error}`.trim();
}

/** Lists the wrong fields as links, and keeps the list true while they are mended. `others` belong to no field. */
export function showSummary(form: FormView, invalid: FormNode[], others: string[] = []): void {
  const { root, fields } = form;
  const title = speaker(root, WORDS)('summary');
  const links = new Map(invalid.map((node) => {
    const field = fields.get(node);
    const link = create('a', { href: `#${(field?.inputs[0] ?? field)?.id ?? ''}` }, describe(node));
    link.addEventListener('click', (event) => {
      event.preventDefault();
      focusNode(form, node);
    });
    return [node, link];
  }));
  const list = create('ul', {}, ...[...others, ...links.values()].map((item) => create('li', {}, item)));
  const attributes = { class: 'form-error-summary', role: 'group', 'aria-label': title, tabindex: -1 };
  const summary = create('div', attributes, create('h2', {}, title), list);
  form.notify(summary);

  const stop = root.watch((changed, change) => {
    if (!summary.parentNode) {
      stop();
      return;
    }
    for (const node of change === 'instances' ? [...links.keys()] : [changed]) {
      const link = links.get(node);
      if (!link || change === 'value') continue;
      if (node.state.error && form.block.contains(fields.get(node)?.wrapper ?? null)) link.textContent = describe(node);
      else link.parentElement?.remove();
    }
    if (!list.firstChild) form.notify();
  });
}

// Brings back what the tab remembers, and says what it does not.
import { createKeys } from '../../memory/capture.ts';
import type { Draft } from '../../memory/storage.ts';
import { speaker } from '../../model/messages.ts';
import { questionOf } from '../../model/validation.ts';
import { create } from '../../view/dom.ts';
import type { FormView } from '../../view/types.ts';
import { restoreDraft } from './restore.ts';

const WORDS = { answerAgain: 'For your safety, these answers were not kept. Give them again: ${0}' };

export function bringBack(form: FormView, draft: Draft): void {
  const { root, element, block } = form;
  const keyOf = createKeys(root);
  restoreDraft(form, draft, keyOf, { isSameVisit: true });
  const lost = root.all().filter((node) => draft.omitted?.includes(keyOf(node)) && node.state.value === undefined);
  if (lost.length === 0) return;

  const text = create('p');
  const notice = element.appendChild(create('div', { class: 'form-draft', role: 'status' }, text));
  function paint(): void {
    const questions = lost.filter(({ state }) => state.value === undefined).map(({ state }) => questionOf(state));
    if (questions.length > 0) text.textContent = speaker(root, WORDS)('answerAgain', questions.join(', '));
    else notice.remove();
  }
  form.wordPainters.push(paint);
  // Not sooner: the page would shift under the visitor's hand.
  block.addEventListener('form:step', paint);
  block.addEventListener('form:success', () => notice.remove());
  paint();
}

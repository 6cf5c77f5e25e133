import { isSecret } from '../../../memory/secrets.ts';
import { takesAnswer } from '../../../model/data.ts';
import { reset } from '../../../model/instances.ts';
import { speaker } from '../../../model/messages.ts';
import { create } from '../../../view/dom.ts';
import { focusNode } from '../../../view/focus.ts';
import type { FormView } from '../../../view/types.ts';

const WORDS = {
  draftRestored: 'We have brought back the answers that you began on this device.',
  draftIncomplete: 'Passwords, card details, signatures and files are never kept.',
  startOver: 'Start over',
};

/** Says that a draft is back. It takes no focus, since the visitor may have come for the rest of the page. */
export function createNotice(form: FormView): HTMLElement {
  const { root } = form;
  const say = speaker(root, WORDS);
  const isIncomplete = root.all().some((node) => takesAnswer(node) && isSecret(node));
  const text = create('p');
  const startOver = create('button', { type: 'button', class: 'form-link' });
  function paint(): void {
    text.replaceChildren(say('draftRestored'), isIncomplete ? ` ${say('draftIncomplete')}` : '');
    startOver.textContent = say('startOver');
  }
  form.wordPainters.push(paint);
  paint();
  startOver.addEventListener('click', () => {
    reset(root);
    const first = root.all().find((node) => (
      takesAnswer(node) && node.isShown && node.isEnabled && node.state.fieldType !== 'hidden'
    ));
    if (first) focusNode(form, first);
  });
  return create('div', { class: 'form-draft', role: 'status' }, text, startOver);
}

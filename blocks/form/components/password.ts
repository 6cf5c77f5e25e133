import { speaker } from '../model/messages.ts';
import { create, setAttributes } from '../view/dom.ts';
import type { FieldView } from '../view/types.ts';
import { createAnnouncer, createButton, inputOf, seenAndHeard } from './shared/elements.ts';

const WORDS = {
  show: 'Show',
  hide: 'Hide',
  showPassword: 'Show password',
  hidePassword: 'Hide password',
  passwordShown: 'Your password is shown',
  passwordHidden: 'Your password is hidden',
};

export default function decorate(field: FieldView): void {
  const { node, form, id, paint } = field;
  const say = speaker(node, WORDS);
  const input = inputOf(field);
  const announcer = createAnnouncer();
  const row = create('div', { class: 'form-password' });
  const toggle = createButton({ class: 'button secondary', 'aria-controls': id }, () => {
    const isShown = input.type === 'password';
    setShown(isShown);
    announcer.textContent = say(isShown ? 'passwordShown' : 'passwordHidden');
  });

  function setShown(isShown: boolean): void {
    const action = isShown ? 'hide' : 'show';
    input.type = isShown ? 'text' : 'password';
    toggle.replaceChildren(...seenAndHeard(say(action), say(`${action}Password`)));
  }

  // A spelling checker may send what it reads to a server.
  setAttributes(input, { spellcheck: 'false', autocapitalize: 'none' });
  input.replaceWith(row);
  row.append(input, toggle, announcer);
  const hide = (): void => setShown(false);
  paint.reset = hide;
  paint.words = () => setShown(input.type !== 'password');
  // A browser would remember a text input's value among its suggestions.
  form.block.addEventListener('submit', hide);
  paint.attributes = () => {
    toggle.disabled = !node.isEnabled;
    if (toggle.disabled) hide();
  };
  hide();
}

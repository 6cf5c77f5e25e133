import { speaker } from '../model/messages.ts';
import { create } from '../view/dom.ts';
import { focusNode } from '../view/focus.ts';
import type { FieldView } from '../view/types.ts';
import { createButton, onEnter, seenAndHeard } from './shared/elements.ts';
import { followWords, whenLaidOut } from './shared/painting.ts';
import { createErrorFlag, firstError, titleOf, wrappersOf } from './shared/panels.ts';

const WORDS = {
  openDialog: 'Open',
  closeDialog: 'Close',
  finishDialog: 'Done',
};

export default function decorate(field: FieldView): void {
  const { node, form, wrapper, id, paint } = field;
  const { definition, state } = node;
  const say = speaker(node, WORDS);
  const followsVisible = definition.visible === false || definition.rules?.visible !== undefined;
  const title = create('h2', { id: form.claimId(`${id}-title`) });
  const caption = create('span');
  const body = create('div', { class: 'form-dialog-body' }, ...wrappersOf(form, node.children));
  const cross = createButton({ class: 'form-dialog-close' }, close);
  const done = createButton({ class: 'button' }, finish);
  const dialog = create('dialog', { class: 'form-dialog', 'aria-labelledby': title.id }, title, cross, body);
  let isWanted = false;

  function sync(): void {
    // An open dialog in a step that is out of sight would freeze the page behind nothing.
    const shouldBeOpen = (followsVisible ? state.visible !== false : isWanted) && wrapper.checkVisibility();
    if (shouldBeOpen === dialog.open) return;
    if (shouldBeOpen) dialog.showModal();
    else dialog.close();
  }

  function open(): void {
    isWanted = true;
    sync();
  }

  function close(): void {
    isWanted = false;
    if (followsVisible) node.set('visible', false);
    sync();
  }

  function finish(): void {
    form.act((controller) => {
      if (controller.validate(node)) close();
    });
  }

  /** The form's notice is behind the dialog, where nobody can read or reach it. */
  function showFailure(): void {
    if (!dialog.open || dialog.querySelector('dialog[open]')) return;
    const invalid = firstError(node);
    if (invalid) {
      focusNode(form, invalid);
      return;
    }
    close();
    form.block.querySelector<HTMLElement>('.form-error-summary, .form-message')?.focus();
  }

  // Escape closes it natively. The event comes late, when a rule may have opened the dialog again.
  dialog.addEventListener('close', () => {
    if (!dialog.open && wrapper.checkVisibility()) close();
  });
  // Enter would otherwise press a button of the form behind.
  onEnter(dialog, (event) => {
    event.preventDefault();
    body.querySelector<HTMLElement>('[type=submit], :scope > .form-dialog-done > button')?.click();
  });
  form.block.addEventListener('form:error', () => queueMicrotask(showFailure));
  form.block.addEventListener('form:success', () => {
    if (dialog.open) close();
  });

  if (followsVisible) {
    wrapper.classList.add('form-dialog-anchor');
  } else {
    const attributes = { class: 'button secondary form-dialog-open', 'aria-haspopup': 'dialog' };
    wrapper.append(createButton(attributes, open, caption, createErrorFlag(node)));
    body.append(create('div', { class: 'form-dialog-done' }, done));
  }
  wrapper.append(dialog);
  paint.label = () => {
    title.textContent = titleOf(node) || (state.name ?? say('openDialog'));
    caption.textContent = title.textContent;
    title.classList.toggle('form-unseen', state.label?.visible === false || !titleOf(node));
  };
  paint.attributes = () => {
    if (field.description) body.prepend(field.description);
    sync();
  };
  followWords(field, () => {
    cross.replaceChildren(...seenAndHeard('×', say('closeDialog')));
    done.textContent = say('finishDialog');
    paint.label?.();
  });
  field.reveal = open;
  whenLaidOut(wrapper, sync);
}

// Keeps the browser's own cutting and guessing away from what a visitor types.
import { setAttributes } from './dom.ts';
import { fieldAt } from './focus.ts';
import { startEditing, stepByKey, stopEditing } from './number.ts';
import type { FieldView, FormView } from './types.ts';

type Handler<Happening> = (field: FieldView, input: HTMLInputElement, event: Happening) => void;

/** WebKit has cut the text before it tells of it. */
const CUTS_EARLY = /AppleWebKit(?!.*Chrome\/)/.test(navigator.userAgent);

/** `maxlength` would cut what is pasted or composed, and counts an emoji as two. It is away while text goes in. */
function liftMaxLengths(view: FormView): void {
  const lifted = new Set<FieldView>();
  function lift(control: EventTarget | null): void {
    const field = fieldAt(view, control);
    if (field?.node.state.maxLength === undefined) return;
    field.control.removeAttribute('maxlength');
    lifted.add(field);
  }
  function restore(): void {
    for (const { control, node } of lifted) setAttributes(control, { maxlength: node.state.maxLength });
    lifted.clear();
  }

  const { element, block } = view;
  element.addEventListener('beforeinput', ({ target }) => lift(target));
  element.addEventListener('focusin', ({ target }) => {
    if (CUTS_EARLY) lift(target);
    // Autofill gives no notice, but starts from a field that has focus.
    const isFillable = target instanceof Element && target.matches('[autocomplete]');
    if (isFillable) block.querySelectorAll('[autocomplete][maxlength]').forEach(lift);
  });
  element.addEventListener('input', (event) => {
    if (event instanceof InputEvent && !event.isComposing && !CUTS_EARLY) restore();
  });
  element.addEventListener('focusout', restore);
}

export function guardTyping(view: FormView): void {
  function on<Type extends keyof HTMLElementEventMap>(type: Type, handle: Handler<HTMLElementEventMap[Type]>): void {
    view.element.addEventListener(type, (event) => {
      const field = fieldAt(view, event.target);
      const input = field?.control;
      const { fieldType, displayFormat } = field?.node.state ?? {};
      const isPlainNumber = field && fieldType === 'number-input' && displayFormat === undefined;
      if (isPlainNumber && input === event.target && input instanceof HTMLInputElement) handle(field, input, event);
    });
  }
  on('focusin', startEditing);
  on('dragenter', startEditing);
  on('keydown', stepByKey);
  on('focusout', (field, input) => {
    // Going to another window is not leaving the field.
    if (document.activeElement !== input) stopEditing(field, input);
  });
  liftMaxLengths(view);
}

// Checks each field as the visitor leaves it.
import { formatOf } from '../model/constraints.ts';
import { check, clearErrorsWhenRight } from '../model/validation.ts';
import { takeSilentChange } from '../view/controls.ts';
import { fieldAt } from '../view/focus.ts';
import type { FieldView, FormView } from '../view/types.ts';

function hasLeft({ wrapper }: FieldView, { relatedTarget }: FocusEvent): boolean {
  // Going to another window, or to a file dialog, leaves the field as the page's active element.
  return ![document.activeElement, relatedTarget].some((target) => target instanceof Node && wrapper.contains(target));
}

/** An address that was mended shows as it will be sent. A number stays as it was typed. */
function showMended({ node: { state }, control, paint }: FieldView): void {
  const isAddress = /^(email|url|tel)$/.test(formatOf(state)) && typeof state.value === 'string';
  if (isAddress && control instanceof HTMLInputElement && control.value !== state.value) paint.value?.();
}

export function checkAsVisitorGoes(view: FormView): void {
  let isPressed = false;
  function release(): void {
    isPressed = false;
  }
  clearErrorsWhenRight(view.root);
  // On a busy page the next key may come before the timer.
  view.element.addEventListener('mouseup', release);
  view.element.addEventListener('mousedown', ({ target }) => {
    // Focus moves straight after this event. A select's list swallows the end of the press.
    isPressed = !(target instanceof HTMLSelectElement);
    setTimeout(release);
  });
  view.element.addEventListener('focusout', (event) => {
    const field = fieldAt(view, event.target);
    if (!field?.read || !hasLeft(field, event)) return;
    takeSilentChange(field);
    showMended(field);
    const checkOnce = (): void => {
      if (field.node.state.error === undefined) check(field.node);
    };
    // A message that appeared during a click would push the pressed button out from under the pointer.
    if (isPressed) addEventListener('mouseup', checkOnce, { once: true });
    else checkOnce();
  });
}

// Checks each field as the visitor leaves it.
import { check, clearErrorsWhenRight } from '../model/validation.ts';
import { fieldAt } from '../view/focus.ts';
import type { FieldView, FormView } from '../view/types.ts';

/** Half a date fires no input event, and neither does clearing it. */
export function readSilentControl(field?: FieldView): void {
  if (field?.control.matches('[type^=date], [type=time], [type=month], [type=week]')) {
    field.node.set('value', field.read?.());
  }
}

function hasLeft({ wrapper }: FieldView, { relatedTarget }: FocusEvent): boolean {
  // Going to another window, or to a file dialog, leaves the field as the page's active element.
  return ![document.activeElement, relatedTarget].some((target) => target instanceof Node && wrapper.contains(target));
}

export function checkAsVisitorGoes(view: FormView): void {
  let isPressed = false;
  clearErrorsWhenRight(view.root);
  view.element.addEventListener('mousedown', ({ target }) => {
    // Focus moves straight after this event. A select's list swallows the end of the press.
    isPressed = !(target instanceof HTMLSelectElement);
    setTimeout(() => {
      isPressed = false;
    });
  });
  view.element.addEventListener('focusout', (event) => {
    const field = fieldAt(view, event.target);
    if (!field?.read || !hasLeft(field, event)) return;
    readSilentControl(field);
    const checkOnce = (): void => {
      if (field.node.state.error === undefined) check(field.node);
    };
    // A message that appeared during a click would push the pressed button out from under the pointer.
    if (isPressed) addEventListener('mouseup', checkOnce, { once: true });
    else checkOnce();
  });
}

import type { FormNode } from '../model/node.ts';
import type { FieldView, FormView } from './types.ts';

/** From the outside in, because a dialog can open only where it is in sight. */
function reveal(form: FormView, node: FormNode): void {
  if (!node.parent) return;
  reveal(form, node.parent);
  form.fields.get(node.parent)?.reveal?.(node);
}

/** Opens the steps and tabs that hold a node, and moves focus to its first control. */
export function focusNode(form: FormView, node: FormNode): void {
  reveal(form, node);
  const wrapper = form.fields.get(node)?.wrapper;
  // The wrapper, so that the label and the message are in sight too.
  wrapper?.scrollIntoView({ block: 'nearest' });
  for (const control of wrapper?.querySelectorAll<HTMLElement>(':enabled:not(fieldset, option), [tabindex]') ?? []) {
    control.focus();
    if (control === document.activeElement) return;
  }
}

/** The field that an event happened in. */
export function fieldAt({ fields }: FormView, target: EventTarget | null): FieldView | undefined {
  const wrapper = target instanceof Element ? target.closest('.field-wrapper') : null;
  return wrapper ? fields.get(wrapper) : undefined;
}

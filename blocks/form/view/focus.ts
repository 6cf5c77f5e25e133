import type { FormNode } from '../model/node.ts';
import type { FormView } from './types.ts';

/** Opens the steps and tabs that hold a node, and moves focus to its first control. */
export function focusNode({ fields }: FormView, node: FormNode): void {
  for (let child = node; child.parent; child = child.parent) fields.get(child.parent)?.reveal?.(child);
  const wrapper = fields.get(node)?.wrapper;
  // The wrapper, so that the label and the message are in sight too.
  wrapper?.scrollIntoView({ block: 'nearest' });
  for (const control of wrapper?.querySelectorAll<HTMLElement>(':enabled:not(fieldset, option), [tabindex]') ?? []) {
    control.focus();
    if (control === document.activeElement) return;
  }
}

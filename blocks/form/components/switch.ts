import { toText } from '../definition/values.ts';
import { create } from '../view/dom.ts';
import { labelText } from '../view/rich-text.ts';
import type { FieldView } from '../view/types.ts';
import { afterPaint, followValue } from './shared/painting.ts';

/** The stylesheet draws a switch. This adds the words for on and off, where `enumNames` has both. */
export default function decorate(field: FieldView): void {
  const { node: { state }, wrapper } = field;
  // The role already says on or off, and a control's name must not change with its state.
  const caption = wrapper.appendChild(create('span', { class: 'form-switch-state', 'aria-hidden': 'true' }));

  function show(): void {
    const [on, off] = state.enumNames?.map(labelText) ?? [];
    const word = on && off && (toText(state.value) === String(state.enum?.[0]) ? on : off);
    caption.textContent = word ?? '';
    field.display = word ? () => word : undefined;
  }

  followValue(field, show);
  afterPaint(field, 'enumNames', show);
}

import { toText } from '../definition/values.ts';
import { create, setAttributes } from '../view/dom.ts';
import type { FieldView } from '../view/types.ts';
import { inputOf } from './shared/elements.ts';
import { followValue, isLocked } from './shared/painting.ts';

export default function decorate(field: FieldView): void {
  const { node, paint } = field;
  const input = inputOf(field);
  // Screen readers get the value from the slider itself.
  const caption = create('bdi', { 'aria-hidden': 'true' });
  const row = create('div', { class: 'form-range' });

  function show(): void {
    const text = field.display?.() ?? toText(node.state.value);
    caption.textContent = text;
    setAttributes(input, { 'aria-valuetext': text || false });
  }

  input.type = 'range';
  input.replaceWith(row);
  row.append(input, caption);
  followValue(field, show);
  paint.attributes = () => {
    setAttributes(input, { required: false, 'aria-required': false, readonly: false, disabled: isLocked(node) });
    // The browser moves the thumb to fit new bounds, and does not move it back.
    paint.value?.();
  };
}

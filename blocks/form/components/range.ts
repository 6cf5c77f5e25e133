import { writeForEditing } from '../model/entered.ts';
import { speaker } from '../model/messages.ts';
import { create, setAttributes } from '../view/dom.ts';
import type { FieldView } from '../view/types.ts';
import { inputOf } from './shared/elements.ts';
import { followValue, isLocked } from './shared/painting.ts';

const WORDS = { unmoved: 'Not set' };

export default function decorate(field: FieldView): void {
  const { node, paint } = field;
  const say = speaker(node, WORDS);
  const input = inputOf(field);
  // Screen readers get the value from the slider itself.
  const caption = create('bdi', { 'aria-hidden': 'true' });
  const row = create('div', { class: 'form-range' });

  function show(): void {
    const isAnswered = node.state.value !== undefined;
    const text = isAnswered ? field.display?.() ?? writeForEditing(node) : say('unmoved');
    row.toggleAttribute('data-unanswered', !isAnswered);
    caption.textContent = text;
    setAttributes(input, { 'aria-valuetext': text });
  }

  input.type = 'range';
  input.replaceWith(row);
  row.append(input, caption);
  // The thumb rests somewhere although nothing is answered, and choosing that very place fires no input event.
  const choose = (): boolean => input.dispatchEvent(new Event('input', { bubbles: true }));
  input.addEventListener('click', choose);
  input.addEventListener('keyup', ({ key }) => {
    if (/^(Arrow|Home|End|Page| )/.test(key)) choose();
  });
  const paintNative = paint.value;
  paint.value = () => {
    paintNative?.();
    if (node.state.value === undefined) input.value = input.min || '0';
  };
  // Where the thumb rests is no answer until it has been chosen.
  field.isUnread = () => false;
  followValue(field, show);
  paint.words = show;
  paint.attributes = () => {
    setAttributes(input, { required: false, 'aria-required': false, readonly: false, disabled: isLocked(node) });
    // The browser moves the thumb to fit new bounds, and does not move it back.
    paint.value?.();
  };
}

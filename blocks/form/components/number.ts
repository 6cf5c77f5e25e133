import type { FieldView } from '../view/types.ts';

/** Browsers drop letters from a number input without a word. A text input shows them, so they can be refused. */
export default function decorate({ node, control: input }: FieldView): void {
  if (!(input instanceof HTMLInputElement)) return;
  let showsLetters = false;
  input.addEventListener('beforeinput', (event) => {
    const typed = event.data ?? '';
    if (input.type !== 'number' || !/[^\d\s.,+-]/.test(typed)) return;
    event.preventDefault();
    const text = input.value + typed;
    showsLetters = true;
    input.type = 'text';
    input.value = text;
    node.set('value', text);
  });
  input.addEventListener('blur', () => {
    if (typeof node.state.value === 'string' || !showsLetters) return;
    showsLetters = false;
    input.value = input.value.trim();
    input.type = 'number';
  });
}

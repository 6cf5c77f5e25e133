import type { FormNode } from '../model/node.ts';

/** Browsers drop letters from a number input without a word. A text input shows them, so they can be refused. */
export function keepLetters(input: HTMLInputElement, node: FormNode): void {
  input.addEventListener('beforeinput', (event) => {
    const typed = event.data ?? '';
    if (input.type !== 'number' || !/[^\d\s.,+-]/.test(typed)) return;
    event.preventDefault();
    const text = input.value + typed;
    input.type = 'text';
    input.value = text;
    node.set('value', text);
    input.onblur = () => {
      if (typeof node.state.value === 'string') return;
      input.value = input.value.trim();
      input.type = 'number';
    };
  });
}

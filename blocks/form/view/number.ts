// A number input drops what it does not expect, reads marks by the browser's language, and turns with the wheel.
// So it is a text input while it is edited, and for as long as it holds what only a text input can show.
import { toText } from '../definition/values.ts';
import { symbolOf } from '../locale/numbers.ts';
import { writeForEditing } from '../model/entered.ts';
import { localeOf } from '../model/messages.ts';
import type { FormNode } from '../model/node.ts';
import { setAttributes } from './dom.ts';
import type { FieldView } from './types.ts';

const STEP_KEYS = new Map([['ArrowUp', 1], ['ArrowDown', -1]]);

/** An iPhone's keypad has no minus sign, and only the decimal mark of its own region. */
function keyboardFor({ node }: FieldView): string | undefined {
  const { inputMode } = node.state;
  if (!CSS.supports('-webkit-touch-callout', 'none')) return inputMode ?? 'decimal';
  const hasOtherMark = inputMode === 'decimal' && symbolOf('decimal') !== symbolOf('decimal', localeOf(node));
  return hasOtherMark ? undefined : inputMode;
}

/** A number input cannot show letters, and shows a fraction as the browser's language writes it, not the page's. */
export const needsTextInput = (node: FormNode): boolean => (
  typeof node.state.value === 'string' || (!node.isReadOnly && writeForEditing(node) !== toText(node.state.value))
);

export function startEditing(field: FieldView, input: HTMLInputElement): void {
  if (input.type !== 'number' || input.readOnly) return;
  setAttributes(input, { type: 'text', inputmode: keyboardFor(field) });
  input.value = writeForEditing(field.node);
  // Tabbing in selects the text, and replacing it has undone that.
  if (input.matches(':focus')) input.select();
}

export function stopEditing({ node: { state } }: FieldView, input: HTMLInputElement): void {
  const isPlain = typeof state.value !== 'string' && input.value === toText(state.value);
  if (input.type === 'text' && isPlain) setAttributes(input, { type: 'number', inputmode: state.inputMode });
}

/** The arrow keys go on stepping, as in a number input. */
export function stepByKey({ node }: FieldView, input: HTMLInputElement, event: KeyboardEvent): void {
  const direction = STEP_KEYS.get(event.key);
  const { value = 0, step = 1, minimum = -Infinity, maximum = Infinity } = node.state;
  if (!direction || event.isComposing || input.type !== 'text' || typeof value !== 'number') return;
  event.preventDefault();
  const next = Number((value + direction * step).toPrecision(15));
  node.set('value', Math.min(Math.max(next, Number(minimum)), Number(maximum)));
}

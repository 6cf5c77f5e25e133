import { holdsDate, toText } from '../definition/values.ts';
import { localeOf } from '../model/messages.ts';
import { createFormat } from '../view/formats.ts';
import type { FieldView } from '../view/types.ts';
import { followValue } from './shared/painting.ts';

// The first use of Intl loads its data. Here that is a task of its own, rather than part of drawing the form.
new Intl.NumberFormat(undefined, { style: 'currency', currency: 'USD' }).formatToParts(1);

const TYPED = /^(text|number|date|datetime-local|email|tel|url|search|textarea)$/;

export default function decorate(field: FieldView): void {
  const { node, control, paint, read: readNative } = field;
  const { state } = node;
  const { display, editor } = createFormat(state, localeOf(node));
  const restingText = (): string => toText(state.displayValue) || display(state.value);
  const isInput = control instanceof HTMLInputElement || control instanceof HTMLTextAreaElement;
  if (!state.enum) field.display = restingText;
  if (!isInput || !TYPED.test(control.type)) return;

  const input = control;
  const editingType = editor ? 'text' : input.type;
  let isEditing = false;
  /** Text that this component wrote stands for the value that it came from, however it was rounded. */
  let written: { text: string; value: unknown } | undefined;

  function read(): unknown {
    if (input.value === written?.text && !input.validity.badInput) return written.value;
    return editor ? editor.read(input.value) : readNative?.();
  }

  function show(): void {
    const { value } = state;
    // Half a date is known only to the browser, and would be wiped.
    if (input.validity.badInput && value === readNative?.()) return;
    const isRaw = isEditing && !node.isReadOnly;
    // An empty date keeps the browser's picker.
    const type = isRaw || !restingText() ? editingType : 'text';
    if (input instanceof HTMLInputElement && input.type !== type) input.type = type;
    input.value = isRaw ? editor?.write(value) ?? toText(value) : restingText();
    written = { text: input.value, value };
  }

  /** Autofill and scripts enter values without focus, and a rule's text waits until the visitor has finished. */
  function showAtRest(): void {
    if (!isEditing || node.isReadOnly) show();
  }

  input.addEventListener('focus', () => {
    if (isEditing) return;
    const before = input.value;
    isEditing = true;
    show();
    // Tabbing in selects the text, and replacing it has undone that.
    if (input.value !== before && input.type === 'text') input.select();
  });
  input.addEventListener('blur', () => {
    // Going to another window is not leaving the field.
    if (document.activeElement === input) return;
    isEditing = false;
    node.set('value', read());
    show();
  });

  if (editor && state.fieldType === 'number-input' && Number(state.minimum) >= 0) input.inputMode = 'decimal';
  if (editor && holdsDate(state)) node.set('example', editor.write('1990-03-27'));
  field.read = read;
  field.isUnread = () => input.validity.badInput || input.value !== written?.text;
  Object.assign(paint, { value: show, readOnly: show, reset: show, displayValue: showAtRest });
  followValue(field, showAtRest);
}

// The renderers of fields that take a value.
import type { Label } from '../definition/types.ts';
import { isList, toList, toText } from '../definition/values.ts';
import type { State } from '../model/node.ts';
import { create } from './dom.ts';
import { keepLetters } from './number.ts';
import { labelContent, labelText } from './rich-text.ts';
import type { FieldView } from './types.ts';

/** Stands for what a browser keeps to itself, such as half a date or "1e". It fails validation. */
const UNREADABLE = '?';

function mount<Control extends HTMLElement>(field: FieldView, control: Control): Control {
  field.control = control;
  field.inputs = [control];
  field.wrapper.append(control);
  return control;
}

const holds = ({ value }: State, option: string): boolean => toList(value).some((item) => toText(item) === option);

const optionsOf = ({ enum: values = [], enumNames }: State): [value: string, name: string | Label][] => (
  values.map((value, index) => [String(value), enumNames?.[index] ?? String(value)])
);

export function renderInput(field: FieldView): void {
  const { node: { state }, id } = field;
  const type = state.fieldType.replace('-input', '').replace('datetime', '$&-local');
  const input = mount(field, type === 'multiline'
    ? create('textarea', { id, name: state.name })
    : create('input', { type, id, name: state.name }));
  if (type === 'number' && input instanceof HTMLInputElement) keepLetters(input, field.node);
  const takesSeveral = type === 'email' && isList(state);
  if (takesSeveral) input.setAttribute('multiple', '');
  field.read = () => {
    if (input.validity.badInput) return UNREADABLE;
    return takesSeveral ? input.value.split(/\s*,\s*/) : input.value;
  };
  field.paint.value = () => {
    input.value = toList(state.value).map(toText).join(', ');
  };
}

export function renderSelect(field: FieldView): void {
  const { node: { state, definition }, id } = field;
  const multiple = isList(state);
  const select = mount(field, create('select', { id, name: state.name, multiple }));

  function showValue(): void {
    if (multiple) for (const option of select.options) option.selected = holds(state, option.value);
    else select.value = toText(state.value);
  }

  function showOptions(): void {
    const { placeholder = '' } = state;
    select.replaceChildren();
    // Without an empty option a browser would show the first one as if it had been chosen.
    if (placeholder || (!multiple && definition.default === undefined)) {
      select.append(create('option', { value: '', disabled: !!placeholder, selected: !multiple }, placeholder));
    }
    for (const [value, name] of optionsOf(state)) select.append(create('option', { value }, labelText(name)));
    showValue();
  }

  field.read = () => multiple ? [...select.selectedOptions].map(({ value }) => value) : select.value;
  Object.assign(field.paint, { value: showValue, enum: showOptions, enumNames: showOptions });
}

/** A checkbox or a radio button on its own. */
export function renderTick(field: FieldView): void {
  const { node: { state }, id } = field;
  const [on, off] = state.enum ?? [];
  const input = mount(field, create('input', {
    type: state.fieldType,
    id,
    name: state.name,
    value: toText(on),
    'data-unchecked-value': off?.toString(),
    role: state.properties?.variant === 'switch' && 'switch',
  }));
  field.read = () => input.checked ? on : off;
  field.paint.value = () => {
    input.checked = holds(state, input.value);
  };
}

export function renderGroup(field: FieldView): void {
  const { node, form, wrapper, id } = field;
  const { state } = node;
  const type = state.fieldType.replace('-group', '');
  // Radio buttons that share a name exclude each other, also across the instances of a repeat.
  const name = type === 'radio' ? form.claimId(`:${state.name ?? id}`).slice(1) : state.name;
  let inputs: HTMLInputElement[] = [];

  function showValue(): void {
    for (const input of inputs) input.checked = holds(state, input.value);
  }

  function showOptions(): void {
    for (const { parentElement } of inputs) if (parentElement) form.discard(parentElement);
    inputs = optionsOf(state).map(([value, text], index) => {
      const input = create('input', { type, id: form.claimId(`${id}-${index}`), name, value });
      const label = create('label', { for: input.id }, ...labelContent(text));
      wrapper.insertBefore(create('div', { class: `${type}-wrapper` }, input, label), field.description ?? null);
      return input;
    });
    field.inputs = inputs;
    showValue();
  }

  field.read = () => {
    const chosen = inputs.filter(({ checked }) => checked).map(({ value }) => value);
    return type === 'radio' ? chosen[0] : chosen;
  };
  Object.assign(field.paint, { value: showValue, enum: showOptions, enumNames: showOptions });
}

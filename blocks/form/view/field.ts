// What every field has: a wrapper, a label, a description or an error, and attributes.
import { toClassName } from '../../../scripts/aem.js';
import { toText } from '../definition/values.ts';
import type { FormNode, State } from '../model/node.ts';
import { renderButton, renderPanel, renderText } from './content.ts';
import { renderGroup, renderInput, renderSelect, renderTick } from './controls.ts';
import { create, setAttributes, type Attributes } from './dom.ts';
import { labelContent, labelText, richText } from './rich-text.ts';
import type { Component, FieldView, FormView } from './types.ts';

const LONG_GROUP = 5;

/** Any other fieldType is an `<input>` or a `<textarea>`. */
const RENDERERS: Record<string, Component | undefined> = {
  'drop-down': renderSelect,
  checkbox: renderTick,
  radio: renderTick,
  'checkbox-group': renderGroup,
  'radio-group': renderGroup,
  panel: renderPanel,
  button: renderButton,
  'plain-text': renderText,
  heading: renderText,
  // An empty panel, for its component to draw in.
  image: renderPanel,
};

function wrapperAttributes({ state, isRepeat }: FormNode, id: string): Attributes {
  const { fieldType, name = '', properties = {}, constraintMessages = {}, minItems, maxItems } = state;
  const nameClass = toClassName(name);
  const attributes: Attributes = {
    class: [
      `${isRepeat ? 'repeat' : fieldType.replace('-input', '')}-wrapper field-wrapper`,
      // A field named "description" must not pass for one.
      !/^(label|description|invalid|)$/.test(nameClass) && `field-${nameClass}`,
      properties.colspan && `col-${toText(properties.colspan)}`,
      properties.variant,
      properties.alignment,
      state.appliedCssClassNames,
    ].filter(Boolean).join(' '),
    'data-id': id,
  };
  const data: Attributes = { minItems, maxItems };
  for (const constraint in constraintMessages) data[`${constraint}ErrorMessage`] = constraintMessages[constraint];
  for (const key in data) {
    // Stylesheets know the first spelling, and `dataset` the second.
    attributes[`data-${key}`] = attributes[`data-${key.replace(/[A-Z]/g, '-$&')}`] = data[key];
  }
  return attributes;
}

function paintLabel(field: FieldView): void {
  const { node: { state: { label, fieldType } }, wrapper, control } = field;
  const isControl = control !== wrapper;
  const isFieldset = wrapper instanceof HTMLFieldSetElement;
  field.label?.remove();
  // AEM exports its editor's titles as the labels of text and images.
  if (!label?.value || fieldType === 'hidden' || !(isControl || isFieldset || label.visible)) return;
  field.label = create(
    isFieldset ? 'legend' : 'label',
    { for: isControl && control.id, class: 'field-label', 'data-visible': label.visible === false && 'false' },
    ...labelContent(label),
  );
  if (/^(checkbox|radio)$/.test(fieldType)) control.after(field.label);
  else wrapper.prepend(field.label);
}

function paintDescription(field: FieldView): void {
  const { node: { state: { error, description } }, form, id, wrapper, control, inputs } = field;
  for (const old of [field.description, field.help]) if (old) form.discard(old);
  const draw = (name: 'description' | 'help', content: (Node | string)[]): HTMLElement => (
    create('div', { class: `field-${name}`, id: form.claimId(`${id}-${name}`) }, ...content)
  );
  const help = description ? draw(error ? 'help' : 'description', richText(description)) : undefined;
  field.help = error ? help : undefined;
  field.description = error ? draw('description', []) : help;
  if (error && field.description) {
    setAttributes(field.description, { class: 'field-description form-error', role: 'alert' });
  }

  const notes = [field.help, field.description].filter((note) => note !== undefined);
  // Below many options they would be out of sight of the question.
  const firstOfMany = control === wrapper && inputs.length >= LONG_GROUP ? inputs[0]?.parentElement : undefined;
  if (firstOfMany) firstOfMany.before(...notes);
  else wrapper.append(...notes);
  // Some screen readers hear only of changes to an alert that is already on the page.
  if (error) field.description?.append(error);
  wrapper.classList.toggle('field-invalid', !!error);
  setAttributes(control, { 'aria-describedby': notes.map((note) => note.id).join(' ') || undefined });
}

function constraintAttributes(state: State): Attributes {
  return {
    min: state.minimum,
    max: state.maximum,
    step: state.step ?? (state.type === 'integer' ? 1 : state.fieldType === 'number-input' && 'any'),
    minlength: state.minLength,
    maxlength: state.maxLength,
    pattern: state.pattern,
    accept: state.accept?.join(),
    placeholder: state.fieldType !== 'drop-down' && state.placeholder,
    autocomplete: state.autocomplete,
    ...state.inputMode && { inputmode: state.inputMode },
    'aria-required': !!state.required && 'true',
  };
}

export function paintAttributes({ node, wrapper, control, inputs, label, paint }: FieldView, isNew?: boolean): void {
  const { state, isReadOnly } = node;
  const { fieldType, required = false, tooltip } = state;
  const isTyped = !/group|drop|checkbox|radio|file|range|color|button/.test(fieldType);
  setAttributes(wrapper, {
    hidden: state.visible === false || fieldType === 'hidden',
    'data-visible': state.visible === false && 'false',
    'data-required': String(required),
  }, isNew);
  setAttributes(control, {
    ...control !== wrapper && fieldType !== 'button' && constraintAttributes(state),
    title: tooltip && labelText({ value: tooltip, richText: true }),
    'aria-label': !label && inputs.length > 0 && !/button|hidden/.test(fieldType)
      && (state.screenReaderText ?? state.placeholder ?? state.name),
    'aria-description': label && state.screenReaderText,
  }, isNew);
  for (const input of inputs) {
    setAttributes(input, {
      // One tick satisfies a group, which `required` on each checkbox would deny.
      required: required && !/checkbox-|button/.test(fieldType),
      readonly: isReadOnly && isTyped,
      // Browsers ignore `readonly` on what is not typed into.
      disabled: !node.isEnabled || (isReadOnly && !isTyped && fieldType !== 'button'),
      'aria-invalid': !!state.error && 'true',
      ...control === wrapper && { autocomplete: state.autocomplete },
    }, isNew);
  }
  paint.attributes?.();
}

export function renderField(node: FormNode, form: FormView, decorate: Component): FieldView {
  const { fieldType, name, id: authoredId } = node.state;
  const id = form.claimId((authoredId ?? name ?? fieldType).replace(/\s/g, '-'));
  const isFieldset = /group|panel/.test(fieldType) && !node.isRepeat;
  const wrapper = create(isFieldset ? 'fieldset' : 'div', {
    ...wrapperAttributes(node, id),
    ...isFieldset && { id, name: fieldType === 'panel' && name },
  });
  const field: FieldView = { node, form, id, wrapper, control: wrapper, inputs: [], paint: {} };
  const { paint } = field;
  paint.label = () => paintLabel(field);
  paint.description = () => paintDescription(field);
  paint.error = paint.description;
  (RENDERERS[fieldType] ?? renderInput)(field);

  paint.enum?.();
  // Before the rest, so that a control that a component brings gets its label, attributes and value.
  decorate(field);
  paint.label();
  if (node.state.description) paint.description();
  // Before the value: a range keeps its value within the bounds that it has at the time.
  paintAttributes(field, true);
  paint.value?.();
  return field;
}

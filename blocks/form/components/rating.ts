import { toText } from '../definition/values.ts';
import { speaker } from '../model/messages.ts';
import { create, setAttributes } from '../view/dom.ts';
import type { FieldView } from '../view/types.ts';
import { createButton, inputOf, unseen } from './shared/elements.ts';
import { afterPaint, followValue, isLocked } from './shared/painting.ts';

const WORDS = {
  stars: '${0} of ${1} stars',
  clearRating: 'Clear rating',
};

const USUAL_STARS = 5;
const MOST_STARS = 100;

export default function decorate(field: FieldView): void {
  const { node, form, id, paint } = field;
  const { state } = node;
  const say = speaker(node, WORDS);
  // Radio buttons that share a name exclude each other, also across the instances of a repeat.
  const name = form.claimId(`:${state.name ?? id}`).slice(1);
  const group = create('div', { class: 'form-stars', role: 'radiogroup', id });
  const clear = createButton({ class: 'form-link' }, () => {
    node.set('value', undefined);
    radios[0]?.focus();
  });
  let radios: HTMLInputElement[] = [];

  function show(): void {
    for (const radio of radios) radio.checked = radio.value === toText(state.value);
    clear.hidden = state.value === undefined || isLocked(node);
  }

  function drawWords(): void {
    clear.textContent = say('clearRating');
    for (const radio of radios) radio.nextElementSibling?.replaceChildren(say('stars', radio.value, radios.length));
  }

  function drawStars(): void {
    const length = Math.min(Math.floor(Number(state.maximum)) || USUAL_STARS, MOST_STARS);
    radios = Array.from({ length }, (_, index) => create('input', { type: 'radio', name, value: index + 1 }));
    group.replaceChildren(...radios.map((radio) => create('label', {}, radio, unseen(''))));
    field.inputs = radios;
    drawWords();
  }

  inputOf(field).replaceWith(create('div', { class: 'form-rating' }, group, clear));
  field.control = group;
  field.read = () => radios.find(({ checked }) => checked)?.value;
  field.display = () => state.value === undefined ? '' : say('stars', toText(state.value), radios.length);
  paint.value = undefined;
  followValue(field, show);
  paint.maximum = drawStars;
  paint.words = drawWords;
  afterPaint(field, 'label', () => {
    const labelId = field.label && `${id}-label`;
    if (field.label) setAttributes(field.label, { for: false, id: labelId });
    setAttributes(group, { 'aria-labelledby': labelId });
  });
  paint.attributes = () => {
    setAttributes(group, { min: false, max: false, step: false, 'aria-invalid': !!state.error && 'true' });
    for (const radio of radios) setAttributes(radio, { readonly: false, disabled: isLocked(node) });
    show();
  };
  drawStars();
}

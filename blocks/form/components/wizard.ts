import { speaker } from '../model/messages.ts';
import type { FormNode } from '../model/node.ts';
import { create, setAttributes } from '../view/dom.ts';
import { labelText } from '../view/rich-text.ts';
import type { FieldView } from '../view/types.ts';

const WORDS = {
  previous: 'Previous',
  next: 'Next',
  progress: 'Progress',
  stepCount: 'Step ${0} of ${1}',
};

const isAction = ({ state }: FormNode): boolean => state.fieldType === 'button';

const titleOf = ({ state, isRepeat }: FormNode): string => labelText((isRepeat ? state.items?.[0] : state)?.label);

export default function decorate(field: FieldView): void {
  const { node, form, wrapper } = field;
  const say = speaker(node, WORDS);
  const wrapperOf = (child: FormNode): Element | string => form.fields.get(child)?.wrapper ?? '';
  const actions = node.children.filter(isAction);
  const steps = node.children.filter((child) => !isAction(child));
  const pages = new Map(steps.map((step) => (
    [step, create('div', { class: 'wizard-step', role: 'group', tabindex: -1 }, wrapperOf(step))]
  )));
  const count = create('p', { class: 'wizard-count' });
  const progress = create('ol', { class: 'wizard-progress', 'aria-label': say('progress') });
  const previous = create('button', { type: 'button', class: 'button secondary wizard-previous' }, say('previous'));
  const next = create('button', { type: 'button', class: 'button wizard-next' }, say('next'));
  const submits = actions.filter(({ state }) => state.buttonType === 'submit');
  const others = actions.filter((action) => !submits.includes(action));
  const ending = create('div', { class: 'wizard-ending' }, ...submits.map(wrapperOf));
  const bar = create('div', { class: 'wizard-actions' }, previous, next, ending, ...others.map(wrapperOf));
  wrapper.classList.add('wizard');
  wrapper.append(count, progress, ...pages.values(), bar);

  const shownSteps = (): FormNode[] => steps.filter(({ state }) => state.visible !== false);
  let current = shownSteps()[0];

  function paint(): void {
    const shown = shownSteps();
    // When a rule hides the current step, the nearest one that is left takes its place.
    const { index: from = 0 } = current ?? {};
    current = shown.find(({ index }) => index >= from) ?? shown.at(-1);
    const position = current ? shown.indexOf(current) : 0;
    count.textContent = say('stepCount', position + 1, shown.length);
    progress.replaceChildren(...shown.map((step, index) => create(
      'li',
      { 'aria-current': step === current && 'step', 'data-done': index < position },
      create('span', {}, titleOf(step) || String(index + 1)),
    )));
    for (const [step, page] of pages) {
      setAttributes(page, { hidden: step !== current, 'aria-label': step === current && count.textContent });
    }
    previous.hidden = position === 0;
    next.hidden = position >= shown.length - 1;
    ending.hidden = !next.hidden;
  }

  function open(step: FormNode): void {
    if (step === current || !pages.has(step)) return;
    current = step;
    paint();
    form.emit('step', { index: shownSteps().indexOf(step), count: shownSteps().length, name: step.state.name });
  }

  function move(by: 1 | -1): void {
    const shown = shownSteps();
    const step = current && shown[shown.indexOf(current) + by];
    if (!step) return;
    form.notify();
    open(step);
    pages.get(step)?.focus({ preventScroll: true });
    if (wrapper.getBoundingClientRect().top < 0) wrapper.scrollIntoView();
  }

  function advance(): void {
    const from = current;
    form.act((controller) => {
      if (from === current && controller.validate(current)) move(1);
    });
  }

  previous.addEventListener('click', () => move(-1));
  next.addEventListener('click', advance);
  wrapper.addEventListener('keydown', (event) => {
    const { key, target, isComposing, defaultPrevented } = event;
    // Enter would otherwise submit from the first step.
    if (key !== 'Enter' || isComposing || defaultPrevented || next.hidden) return;
    if (!(target instanceof HTMLInputElement) || /file|color/.test(target.type)) return;
    event.preventDefault();
    advance();
  });
  node.watch((changed, change) => {
    if (changed === node && change === 'reset') current = undefined;
    if ((changed === node || changed.parent === node) && /^(reset|visible|label)$/.test(change)) paint();
  });
  field.reveal = open;
  paint();
}

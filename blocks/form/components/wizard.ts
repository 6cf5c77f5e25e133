import { speaker } from '../model/messages.ts';
import type { FormNode } from '../model/node.ts';
import { create, setAttributes } from '../view/dom.ts';
import type { FieldView } from '../view/types.ts';
import { onEnter } from './shared/elements.ts';
import { followWords } from './shared/painting.ts';
import { createErrorFlag, isVisible, standsAside, titleOf, wrappersOf } from './shared/panels.ts';

const WORDS = {
  previous: 'Previous',
  next: 'Next',
  progress: 'Progress',
  stepCount: 'Step ${0} of ${1}',
};

/** The second half of a double click would land on whatever the next step has put under the pointer. */
function guardDoubleClick(wrapper: HTMLElement, bar: HTMLElement): void {
  let beganOnBar = false;
  const guard = (event: MouseEvent): void => {
    if (event.detail < 2) {
      beganOnBar = event.target instanceof Element && event.target.parentNode === bar;
    } else if (beganOnBar) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  wrapper.addEventListener('mousedown', guard, true);
  wrapper.addEventListener('click', guard, true);
}

export default function decorate(field: FieldView): void {
  const { node, form, wrapper } = field;
  const say = speaker(node, WORDS);
  const steps = node.children.filter((child) => !standsAside(child));
  const submits = node.children.filter(({ state }) => state.buttonType === 'submit');
  const others = node.children.filter((child) => standsAside(child) && !submits.includes(child));
  const pages = new Map(steps.map((step) => (
    [step, create('div', { class: 'wizard-step', role: 'group', tabindex: -1 }, ...wrappersOf(form, [step]))]
  )));
  const flags = new Map(steps.map((step) => [step, createErrorFlag(step)]));
  const count = create('p', { class: 'wizard-count' });
  const progress = create('ol', { class: 'wizard-progress' });
  const previous = create('button', { type: 'button', class: 'button secondary wizard-previous' });
  const next = create('button', { type: 'button', class: 'button wizard-next' });
  const ending = create('div', { class: 'wizard-ending' }, ...wrappersOf(form, submits));
  const bar = create('div', { class: 'wizard-actions' }, previous, next, ending, ...wrappersOf(form, others));
  wrapper.classList.add('wizard');
  wrapper.append(count, progress, ...pages.values(), bar);

  const shownSteps = (): FormNode[] => steps.filter(isVisible);
  let current: FormNode | undefined;

  function paint(): void {
    const shown = shownSteps();
    // When a rule hides the current step, the nearest one that is left takes its place.
    const { index: from = 0 } = current ?? {};
    current = shown.find(({ index }) => index >= from) ?? shown.at(-1);
    const position = current ? shown.indexOf(current) : 0;
    count.hidden = !current;
    progress.hidden = !current;
    count.textContent = say('stepCount', position + 1, shown.length);
    progress.replaceChildren(...shown.map((step, index) => create(
      'li',
      { 'aria-current': step === current && 'step', 'data-done': index < position },
      create('span', { class: 'wizard-title' }, titleOf(step) || String(index + 1)),
      flags.get(step) ?? '',
    )));
    for (const [step, page] of pages) {
      setAttributes(page, { hidden: step !== current, 'aria-label': step === current && count.textContent });
    }
    previous.hidden = position === 0;
    next.hidden = position >= shown.length - 1;
    ending.hidden = !next.hidden || !submits.length;
  }

  function announce(): void {
    const shown = shownSteps();
    if (current) form.emit('step', { index: shown.indexOf(current), count: shown.length, name: current.state.name });
  }

  function focusStep(): void {
    if (current) pages.get(current)?.focus({ preventScroll: true });
    if (wrapper.getBoundingClientRect().top < 0) wrapper.scrollIntoView();
  }

  function open(step: FormNode): void {
    if (step === current || !shownSteps().includes(step)) return;
    current = step;
    paint();
    announce();
  }

  function move(by: 1 | -1): void {
    const shown = shownSteps();
    const step = current && shown[shown.indexOf(current) + by];
    if (!step) return;
    form.notify();
    open(step);
    focusStep();
  }

  function advance(): void {
    const from = current;
    form.act((controller) => {
      if (from === current && controller.validate(current)) move(1);
    });
  }

  function followRules(): void {
    const before = current;
    const hadFocus = before && pages.get(before)?.contains(document.activeElement);
    paint();
    if (current === before) return;
    announce();
    if (hadFocus) focusStep();
  }

  previous.addEventListener('click', () => move(-1));
  next.addEventListener('click', advance);
  guardDoubleClick(wrapper, bar);
  // Enter would otherwise submit from the first step.
  onEnter(wrapper, (event) => {
    if (next.hidden) return;
    event.preventDefault();
    advance();
  });
  node.watch(({ parent }, change) => {
    const isStep = parent === node || (parent?.isRepeat && parent.parent === node);
    if (isStep && /^(visible|label|instances)$/.test(change)) followRules();
  });
  field.paint.reset = () => {
    current = undefined;
    paint();
  };
  field.reveal = open;
  field.currentStep = () => current;
  followWords(field, () => {
    progress.ariaLabel = say('progress');
    previous.textContent = say('previous');
    next.textContent = say('next');
    paint();
  });
}

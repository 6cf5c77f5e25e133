// Joins a form's handlers to the page: what the visitor does becomes events, and what handlers ask for gets done.
import { isRecord } from '../../definition/values.ts';
import type { Parts } from '../../interface.ts';
import type { Dispatcher } from '../../model/events/dispatcher.ts';
import { describeErrors } from '../../model/events/functions.ts';
import { addEvents } from '../../model/events/index.ts';
import type { FormNode } from '../../model/node.ts';
import type { Engine } from '../../model/rules/engine.ts';
import { fieldAt } from '../../view/focus.ts';
import type { Controller, FormView } from '../../view/types.ts';
import { createHost } from './host.ts';

const ancestry = (form: FormView, target: EventTarget | null): FormNode[] => (
  fieldAt(form, target)?.node.line().filter(({ isRepeat }) => !isRepeat) ?? []
);

function hearVisitor(form: FormView, dispatcher: Dispatcher): void {
  const dispatch = (node: FormNode, name: string): void => {
    if (node.definition.events?.[name]) dispatcher.dispatch(node, name);
  };
  form.block.addEventListener('click', (event) => {
    const [node] = ancestry(form, event.target);
    // A click on a label is followed by one on its control.
    if (!node?.definition.events?.click || (event.target instanceof Element && event.target.closest('label'))) return;
    if (node.state.fieldType === 'button') {
      if (event.target === form.fields.get(node)?.wrapper) return;
      // The handler says what the button does, whatever its type.
      event.preventDefault();
    }
    dispatch(node, 'click');
  });
  const crossed = ({ target, relatedTarget }: FocusEvent): FormNode[] => {
    const stayed = ancestry(form, relatedTarget);
    return ancestry(form, target).filter((node) => !stayed.includes(node));
  };
  form.block.addEventListener('focusin', (event) => {
    for (const node of crossed(event).reverse()) dispatch(node, 'focus');
  });
  form.block.addEventListener('focusout', (event) => {
    for (const node of crossed(event)) dispatch(node, 'blur');
  });
}

function hearSubmission(root: FormNode, controller: Controller, dispatcher: Dispatcher): void {
  controller.hooks = {
    checked: (invalid) => dispatcher.dispatch(root, 'validationComplete', describeErrors(invalid)),
    sending: (data) => dispatcher.dispatch(root, 'submit', { data }),
    answered(isAccepted, reply, outcomes) {
      const names = isAccepted ? ['submitSuccess'] : ['submitError', 'submitFailure'];
      const own = outcomes?.[isAccepted ? 0 : 1];
      const name = [own ?? [], names].flat().find((candidate) => dispatcher.handles(candidate));
      if (name) dispatcher.dispatch(undefined, name, reply);
      return !!name;
    },
  };
}

function saveByTheClock(engine: Engine, form: FormView): void {
  const { properties, id = '' } = form.definition;
  const settings = properties?.['fd:autoSave'];
  const seconds = isRecord(settings) && settings['fd:enableAutoSave'] ? Number(settings['fd:autoSaveInterval']) : 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  if (!(seconds > 0)) return;
  form.block.addEventListener('input', () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      if (form.block.matches('.form-sent')) return;
      engine.functions.get('saveForm')?.([`/adobe/forms/af/save/${id}`], { node: form.root, globals: {} });
    }, seconds * 1000);
  });
}

export default {
  connect(engine, form, controller, siteFunctions) {
    const dispatcher = addEvents(engine, createHost(form, controller), siteFunctions);
    hearVisitor(form, dispatcher);
    hearSubmission(form.root, controller, dispatcher);
    saveByTheClock(engine, form);
    return () => dispatcher.start();
  },
} satisfies Parts['events'];

// Joins a form's handlers to the page: what the visitor does becomes events, and what handlers ask for gets done.
import type { Report } from '../definition/problems.ts';
import type { FormDefinition } from '../definition/types.ts';
import { isRecord, toText } from '../definition/values.ts';
import type { Dispatcher } from '../model/events/dispatcher.ts';
import { describeErrors } from '../model/events/functions.ts';
import { addEvents } from '../model/events/index.ts';
import type { FormNode } from '../model/node.ts';
import type { Engine } from '../model/rules/engine.ts';
import { Submission } from '../submit/index.ts';
import type { FormView } from '../view/types.ts';
import { createHost } from './host.ts';

const OWN_SCRIPT = /^\/?\w[\w./-]*\.m?js$/;

async function loadCustomFunctions({ properties }: FormDefinition, report: Report): Promise<object | undefined> {
  const path = toText(properties?.customFunctionsPath);
  if (!path) return undefined;
  try {
    if (!OWN_SCRIPT.test(path) || path.includes('..')) throw new Error(path);
    return await import(path.replace(/^\/?/, `${window.hlx.codeBasePath}/`)) as object;
  } catch {
    report('functions', path);
    return undefined;
  }
}

function ancestry({ fields }: FormView, target: unknown): FormNode[] {
  const wrapper = target instanceof Element && target.closest('.field-wrapper');
  const nodes: FormNode[] = [];
  for (let node = wrapper ? fields.get(wrapper)?.node : undefined; node; node = node.parent) nodes.push(node);
  return nodes.filter(({ isRepeat }) => !isRepeat);
}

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

function hearSubmission(root: FormNode, submission: Submission, dispatcher: Dispatcher): void {
  submission.hooks = {
    checked: (invalid) => dispatcher.dispatch(root, 'validationComplete', describeErrors(invalid)),
    sending: (data) => dispatcher.dispatch(root, 'submit', { data }),
    answered(isAccepted, reply, outcomes) {
      const names = isAccepted ? ['submitSuccess'] : ['submitError', 'submitFailure'];
      const own = outcomes?.[Number(!isAccepted)];
      const name = [own ?? [], names].flat().find((candidate) => dispatcher.handles(candidate));
      if (name) dispatcher.dispatch(undefined, name, reply);
      return !!name;
    },
  };
}

function saveByTheClock(engine: Engine, { properties, id = '' }: FormDefinition, form: FormView): void {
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

/** Gives the function that fires the first events, for when the rules have run. */
export async function connect(
  engine: Engine,
  form: FormView,
  definition: FormDefinition,
  report: Report,
): Promise<() => void> {
  const [submission, customFunctions] = await Promise.all([form.controller(), loadCustomFunctions(definition, report)]);
  if (!(submission instanceof Submission)) throw new Error('The form has no submission.');
  const dispatcher = addEvents(engine, createHost(form, definition, submission), customFunctions);
  hearVisitor(form, dispatcher);
  hearSubmission(form.root, submission, dispatcher);
  saveByTheClock(engine, definition, form);
  return () => dispatcher.start();
}

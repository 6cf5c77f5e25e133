import {
  builtInMessage, dataRefOf, fillIn, findError, findFault, isList, MAX_INSTANCES, toList, type FormNode, type State,
} from '../../../../blocks/form/headless.ts';
import { hasValueRule, isConverted, type Certainty } from './certainty.ts';
import { instanceCount, type Answer, type Answers } from './fill.ts';
import type { Plan } from './plan.ts';
import type { Fault } from './verdict.ts';

const MOST_FAULTS = 200;

const CONSTRAINTS = [
  'required', 'pattern', 'minLength', 'maxLength', 'minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'step',
  'minItems', 'maxItems', 'uniqueItems', 'enforceEnum', 'accept', 'maxFileSize', 'validationExpression',
] as const satisfies (keyof State)[];

/** Takes away each constraint that may have been other in the browser, or that is measured by something that may. */
function waiveDoubtful(node: FormNode, certainty: Certainty): void {
  const { state } = node;
  const isInDoubt = (property: string): boolean => certainty.isInDoubt(node, property);
  for (const name of CONSTRAINTS) if (state[name] !== undefined && isInDoubt(name)) state[name] = undefined;
  if (isInDoubt('format')) state.format = '';
  if (isInDoubt('minimum')) state.step = undefined;
  if (isInDoubt('enum')) state.enforceEnum = false;
  if (isInDoubt('enum') && state.fieldType === 'checkbox') state.required = false;
}

/** The model takes any object for a value, as no control gives one. A request can. */
function isMisshapen({ state, definition }: FormNode, { effects, isPrefilled }: Plan): boolean {
  const { value, fieldType, type = '' } = state;
  if (typeof value !== 'object' || /^(object|array)$/.test(type) || fieldType === 'hidden') return false;
  const isFromCode = isPrefilled || !!state[':type'] || hasValueRule(definition)
    || effects.changes(definition, 'value');
  if (isFromCode || typeof (definition.value ?? definition.default) === 'object') return false;
  if (Array.isArray(value) && !isList(state)) return true;
  return fieldType !== 'file-input' && toList(value).some((item) => typeof item === 'object');
}

function findCountError(repeat: FormNode, answer: Answer, certainty: Certainty): string | undefined {
  const { maxItems = MAX_INSTANCES, initialItems = 0, constraintMessages } = repeat.state;
  const isInDoubt = certainty.isInDoubt(repeat, 'maxItems');
  const most = Math.min(isInDoubt ? Infinity : maxItems, MAX_INSTANCES);
  // A repeat may start with more than its maximum, and a rule on its minimum may take it there.
  if (instanceCount(answer) <= Math.max(most, initialItems, repeat.state.minItems ?? 0)) return undefined;
  return fillIn(constraintMessages?.maxItems ?? builtInMessage(repeat, 'maxItems'), most);
}

function findFieldError(node: FormNode, answer: Answer, certainty: Certainty, plan: Plan): string | undefined {
  if (certainty.isOn(node, 'visible') !== true || isConverted(answer.peers)) return undefined;
  // The model itself passes over what is disabled, and knows the exception.
  if (certainty.isOn(node, 'enabled') === undefined) return undefined;
  if (isMisshapen(node, plan)) return builtInMessage(node);
  if (certainty.hasDoubts(node)) waiveDoubtful(node, certainty);
  return findError(node);
}

export function findFaults(answers: Answers, certainty: Certainty, plan: Plan): Fault[] {
  const faults: Fault[] = [];
  for (const [node, answer] of answers) {
    if (node.state.items && !node.isRepeat) continue;
    const details = node.isRepeat
      ? findCountError(node, answer, certainty)
      : findFieldError(node, answer, certainty, plan);
    if (details === undefined) continue;
    if (faults.push({ fieldName: dataRefOf(answer.path).replace(/^\$\.?/, ''), details }) === MOST_FAULTS) break;
  }
  return faults;
}

/** Whether a field's files are within its limits, shown or not. */
export function holdsFittingFiles({ state: { fieldType, accept, maxFileSize, maxItems, value } }: FormNode): boolean {
  return fieldType === 'file-input' && !findFault({ fieldType, accept, maxFileSize, maxItems, value });
}

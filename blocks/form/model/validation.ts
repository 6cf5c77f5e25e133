import { toList, toText } from '../definition/values.ts';
import { writeDate } from '../locale/dates.ts';
import { findFault, formatOf, type Constraint } from './constraints.ts';
import { fillIn, localeOf } from './messages.ts';
import type { FormNode, State } from './node.ts';

const WORDS: Record<string, string> = {
  required: 'Fill in this field.',
  requiredChoice: 'Choose an option.',
  requiredTick: 'Tick this box to go on.',
  requiredFile: 'Choose a file.',
  invalid: 'Enter a valid value.',
  number: 'Enter a number.',
  integer: 'Enter a whole number.',
  email: 'Enter an email address like name@example.com.',
  url: 'Enter a web address like https://example.com.',
  date: 'Enter a complete, real date.',
  pattern: 'Enter this in the format asked for.',
  minLength: 'Enter at least ${0} characters.',
  maxLength: 'Enter at most ${0} characters.',
  minimum: 'Enter ${0} or more.',
  maximum: 'Enter ${0} or less.',
  exclusiveMinimum: 'Enter more than ${0}.',
  exclusiveMaximum: 'Enter less than ${0}.',
  minimumDate: 'Enter ${0} or later.',
  maximumDate: 'Enter ${0} or earlier.',
  exclusiveMinimumDate: 'Enter a date after ${0}.',
  exclusiveMaximumDate: 'Enter a date before ${0}.',
  step: 'Enter a value in steps of ${0}.',
  minItems: 'Choose at least ${0}.',
  maxItems: 'Choose at most ${0}.',
  uniqueItems: 'Choose each only once.',
  enforceEnum: 'Choose one of the options.',
  accept: 'Choose a file of this type: ${0}.',
  maxFileSize: 'Choose a file of at most ${0}.',
};

/** The built-in message that fits this kind of field best. */
function messageName(fault: Constraint, state: State): string {
  if (fault === 'type') return state.type ?? '';
  if (fault === 'format') return formatOf(state).replace('datetime', 'date');
  if (fault !== 'required') return /imum/.test(fault) && typeof state[fault] === 'string' ? `${fault}Date` : fault;
  if (state.fieldType === 'checkbox') return 'requiredTick';
  if (state.fieldType === 'file-input') return 'requiredFile';
  return state.enum ? 'requiredChoice' : fault;
}

export function builtInMessage({ context: { messages } }: FormNode, name = 'invalid'): string {
  const wanted = Object.hasOwn(WORDS, name) ? name : 'invalid';
  return messages[wanted] ?? WORDS[wanted] ?? '';
}

/** Says what is wrong with a node, without marking it. What the visitor cannot reach is never at fault. */
export function findError(node: FormNode): string | undefined {
  const { state, parent } = node;
  // Approval of terms is disabled only until they have been read, and is not to be skipped that way.
  const isEnabled = parent?.state[':type'] === 'tnc' ? parent.isEnabled : node.isEnabled;
  if (!node.isShown || !isEnabled || state.fieldType === 'hidden') return undefined;
  if (state.rejection !== undefined) return state.rejection || builtInMessage(node);
  const fault = state.items ? undefined : findFault(state);
  if (!fault) return undefined;
  const limit = toList(state[fault]).map(toText).join(', ');
  const message = state.constraintMessages?.[fault] ?? builtInMessage(node, messageName(fault, state));
  return fillIn(message, writeDate(limit, localeOf(node)) ?? limit);
}

/** Validates one node, and gives its error. */
export function check(node: FormNode): string | undefined {
  node.set('error', findError(node));
  return node.state.error;
}

/** Validates a node and all below it, and gives those that are wrong. */
export const validate = (node: FormNode): FormNode[] => node.all().filter(check);

/** From now on an error goes as soon as its field is right, hidden or disabled. */
export function clearErrorsWhenRight(root: FormNode): void {
  root.watch((node, change) => {
    if (change === 'error') return;
    for (const affected of change === 'visible' || change === 'enabled' ? node.all() : [node]) {
      if (affected.state.error) check(affected);
    }
  });
}

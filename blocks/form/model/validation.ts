import { toList, toText } from '../definition/values.ts';
import { writeDate } from '../locale/dates.ts';
import { plainNumber } from '../locale/numbers.ts';
import { findFault, formatOf, hasShortYear, type Constraint } from './constraints.ts';
import { fillIn, localeOf } from './messages.ts';
import type { FormNode, State } from './node.ts';

const WORDS: Record<string, string> = {
  required: 'Enter an answer for “${0}”.',
  requiredChoice: 'Choose an option for “${0}”.',
  requiredTick: 'Tick “${0}” to go on.',
  requiredFile: 'Choose a file for “${0}”.',
  invalid: 'Enter a valid value.',
  number: 'Enter a number like ${0}.',
  integer: 'Enter a whole number like 12.',
  digits: 'Enter a number with at most 15 digits.',
  email: 'Enter an email address like name@example.com.',
  url: 'Enter a web address like https://example.com.',
  tel: 'Enter a phone number like +44 20 7946 0000.',
  date: 'Enter a date like ${0}.',
  year: 'Enter a year with four digits, like 1990.',
  datetime: 'Enter a date and a time, like ${0} 17:30.',
  time: 'Enter a time like 17:30.',
  month: 'Enter a month and a year, like 1990-03.',
  week: 'Enter a week and a year, like 1990-W13.',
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

const LONGEST_QUOTE = 80;
const ENTITIES: Record<string, string | undefined> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ' };

const stripMarkup = (html: string): string => html.replace(/<(\/p|br)>/g, ' ').replace(/<[^>]*>/g, '')
  .replace(/&(\w+);/g, (entity, name: string) => ENTITIES[name] ?? entity);

const writeExampleDate = (locale?: string): string => new Date(1990, 2, 27)
  .toLocaleDateString(locale, { day: '2-digit', month: '2-digit', year: 'numeric', calendar: 'gregory' });

/** The built-in message that fits this kind of field best. */
function messageName(fault: Constraint, state: State): string {
  const text = toText(state.value);
  if (fault === 'type') return /^\D*(\d\D*){16}/.test(text) ? 'digits' : state.type ?? '';
  if (fault === 'format') return hasShortYear(text) ? 'year' : formatOf(state);
  if (fault !== 'required') return /imum/.test(fault) && typeof state[fault] === 'string' ? `${fault}Date` : fault;
  if (state.fieldType === 'checkbox') return 'requiredTick';
  if (state.fieldType === 'file-input') return 'requiredFile';
  return state.enum || state.fieldType === 'range' || state[':type'] === 'rating' ? 'requiredChoice' : fault;
}

/** A field's question as plain text, short enough to quote. */
export function questionOf({ label, placeholder, name = '' }: State): string {
  const text = label?.richText ? stripMarkup(label.value) : label?.value;
  const question = (text || (placeholder ?? name)).replace(/\s+/g, ' ').replace(/[\s:*.]+$/, '').trim();
  return question.length > LONGEST_QUOTE ? `${question.slice(0, LONGEST_QUOTE).replace(/ \S*$/, '')}…` : question;
}

/** What stands for `${0}`: the question, an example, or the limit, each as the form's language writes it. */
function gapFor(fault: Constraint, node: FormNode): string {
  const { state } = node;
  const locale = localeOf(node);
  const limit = state[fault];
  if (fault === 'required') return questionOf(state);
  if (fault === 'type') return plainNumber(12.5, locale);
  // English has several orders, and a date input follows the device's.
  if (fault === 'format' && formatOf(state).startsWith('date')) {
    return state.example ?? writeExampleDate(locale === 'en' ? undefined : locale);
  }
  if (typeof limit === 'number') return Number.isInteger(limit) ? String(limit) : plainNumber(limit, locale);
  const text = toList(limit).map(toText).join(', ');
  return writeDate(text, locale) ?? text;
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
  const message = state.constraintMessages?.[fault] ?? builtInMessage(node, messageName(fault, state));
  return fillIn(message, gapFor(fault, node));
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

// What each Problem in a condition or a calculation says to an author.
import type { LogicProblemCode } from '../logic/problems.ts';
import type { Wording } from './general.ts';

export const LOGIC_WORDING: Record<LogicProblemCode, Wording> = {
  'logic-start': [
    'error',
    'The rule is ignored, because % does not start with a value.',
    'Start with a field\'s name, as in age >= 18.',
  ],
  'logic-value': [
    'error',
    'The rule is ignored, because a value is missing after %.',
    'Type a field\'s name, a number, or text in quotes there.',
  ],
  'logic-lone': [
    'error',
    'The rule is ignored, because % is compared with nothing.',
    'Name the field on each side of "and" or "or", as in age > 17 and age < 65.',
  ],
  'logic-operator': [
    'error',
    'The rule is ignored, because it cannot be read from % on.',
    'Before that, type an operator such as =, >, + or "and". Put text that has signs in it in quotes, '
    + 'and a label in [square brackets].',
  ],
  'logic-between': [
    'error',
    'The rule is ignored, because "between" has only one end.',
    'Type both, as in age is between 60 and 70.',
  ],
  'logic-bracket': ['error', 'The rule is ignored, because a bracket in % is not closed.', 'Add the closing bracket.'],
  'logic-quote': ['error', 'The rule is ignored, because the text % has no closing quote.', 'Add the quote.'],
  'logic-size': [
    'error',
    'The rule is ignored, because it is too long, is nested too deeply, or has ranges of over 1,000 rows.',
    'Move a part of it into a calculated field of its own.',
  ],
  'logic-name': [
    'error',
    'The rule is ignored, because no field is named %.',
    'Type a field\'s name, its label in [square brackets], or text in quotes.',
  ],
  'logic-label': [
    'error',
    'The rule is ignored, because % could mean more than one field.',
    'Type the field\'s name, exactly as it is in the Name column.',
  ],
  'logic-row': [
    'error',
    'The rule is ignored, because % points at a row that has no field with a value.',
    'Remove empty rows, which publishing drops, or type the field\'s name.',
  ],
  'logic-function': [
    'error',
    'The rule is ignored, because % is not a function that forms have.',
    'Common functions are IF, SUM, ROUND, MIN, MAX, TEXT and DAYS.',
  ],
  'logic-arguments': [
    'error',
    'The rule is ignored, because % has too few or too many arguments.',
    'Give the function what it takes in a spreadsheet, with commas between, and a point for decimals.',
  ],
  'logic-option': [
    'error',
    'The rule is ignored, because % is not one of the field\'s options.',
    'Type one of the options, or yes or no for a single checkbox.',
  ],
  'logic-never': [
    'warning',
    '% is not one of the field\'s options, so the field never equals it.',
    'Type one of the options, or remove that comparison.',
  ],
  'logic-number': [
    'error',
    'The rule is ignored, because % is neither a number nor a field.',
    'Type digits alone, with a point for decimals: 1250.5.',
  ],
  'logic-date': [
    'error',
    'The rule is ignored, because % is not a date or time that can be read in one way only.',
    'Type dates as 2030-12-31 and times as 17:30.',
  ],
  'logic-comparison': [
    'error',
    'The rule is ignored, because % is not a comparison.',
    'Use =, !=, <, <=, >, >=, inc or exc.',
  ],
  'logic-list': [
    'error',
    'The rule is ignored, because it gives a value for each row or repeated group, and the field holds only one.',
    'Put it inside a function such as SUM or MAX, or move the field into the group.',
  ],
  'logic-target': [
    'error',
    'The rule is ignored, because this row takes no answer.',
    'Move the rule to the rows of the fields that it is meant for.',
  ],
  'logic-cycle': [
    'error',
    'The rule is ignored, because it depends on its own result: %.',
    'Remove one of those steps. A field counts as empty while it is hidden, so it cannot decide whether it shows.',
  ],
};

import type { Wording } from './general.ts';

/** Why a condition or a calculation is ignored, and its mend. */
export const RULE_FAULTS = {
  'logic-start': ['% does not start with a value.', 'Start with a field\'s name, as in age >= 18.'],
  'logic-value': ['a value is missing after %.', 'Type a field\'s name, a number, or text in quotes there.'],
  'logic-lone': [
    '% is compared with nothing.',
    'Name the field on each side of "and" or "or", as in age > 17 and age < 65.',
  ],
  'logic-operator': [
    'it cannot be read from % on.',
    'Before that, type an operator such as =, >, + or "and". Put text that has signs in it in quotes, '
    + 'and a label in [square brackets].',
  ],
  'logic-between': ['"between" has only one end.', 'Type both, as in age is between 60 and 70.'],
  'logic-bracket': ['a bracket in % is not closed.', 'Add the closing bracket.'],
  'logic-quote': ['the text % has no closing quote.', 'Add the quote.'],
  'logic-size': [
    'it is too long, is nested too deeply, or has ranges of over 1,000 rows.',
    'Move a part of it into a calculated field of its own.',
  ],
  'logic-name': ['no field is named %.', 'Type a field\'s name, its label in [square brackets], or text in quotes.'],
  'logic-label': ['% could mean more than one field.', 'Type the field\'s name, exactly as it is in the Name column.'],
  'logic-row': [
    '% points at a row that has no field with a value.',
    'Remove empty rows, which publishing drops, or type the field\'s name.',
  ],
  'logic-function': [
    '% is not a function that forms have.',
    'Common functions are IF, SUM, ROUND, MIN, MAX, TEXT and DAYS.',
  ],
  'logic-arguments': [
    '% has too few or too many arguments.',
    'Give the function what it takes in a spreadsheet, with commas between, and a point for decimals.',
  ],
  'logic-option': [
    '% is not one of the field\'s options.',
    'Type one of the options, or yes or no for a single checkbox.',
  ],
  'logic-number': ['% is neither a number nor a field.', 'Type digits alone, with a point for decimals: 1250.5.'],
  'logic-comma': [
    '% could be one number or two arguments.',
    'Type a point for decimals, as in 1.19, or a space after a comma that parts arguments.',
  ],
  'logic-word': [
    '% is only a part of a field\'s label, so the answer would be compared with that very word.',
    'Type the field\'s name or its whole label, or put the word in quotes.',
  ],
  'logic-date': [
    '% is not a date or time that can be read in one way only.',
    'Type dates as 2030-12-31 and times as 17:30.',
  ],
  'logic-comparison': ['% is not a comparison.', 'Use =, !=, <, <=, >, >=, inc or exc.'],
  'logic-list': [
    'it gives a value for each row or repeated group, and the field holds only one.',
    'Put it inside a function such as SUM or MAX, or move the field into the group.',
  ],
  'logic-target': ['this row takes no answer.', 'Move the rule to the rows of the fields that it is meant for.'],
  'logic-cycle': [
    'it depends on its own result: %.',
    'Remove one of those steps. A field counts as empty while it is hidden, so it cannot decide whether it shows.',
  ],
} satisfies Record<string, Wording>;

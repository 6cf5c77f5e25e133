// What the Problems of documents, links, sheets and JSON say to an author.
import { MAX_CELLS, MAX_INSTANCES } from '../limits.ts';
import { count, type Wording } from './general.ts';

export const SOURCE_ERRORS = {
  unreachable: ['% could not be loaded.', 'Check the link, and that what it leads to has been previewed.'],
  'not-json': [
    'The definition is not valid JSON.',
    'Export it again, and paste or link all of it. For a sheet, link to its published .json address.',
  ],
  'not-a-form': [
    'The JSON is not a form.',
    'A sheet lists its rows under "data", and an Adaptive Form its fields under "items" or ":items".',
  ],
  'no-form-on-page': ['The page % has no form on it.', 'Link to a page that has a Form table.'],
  'sheet-header': [
    'The sheet is not a form: its columns are %.',
    'Put headers such as Type, Label and Name in its first row, or choose another tab with "?sheet=".',
  ],
  'sheet-title': [
    'The title % stands above the headers, so the sheet is published without its columns.',
    'Delete the rows above the headers.',
  ],
  'shifted-row': [
    '% points at another row once the sheet is published, because publishing drops the empty rows above it.',
    'Delete the empty rows, or type the field\'s name.',
  ],
  'split-table': [
    'The table breaks off here, and the rows in the next table are not part of the form.',
    'Delete the page break or empty line between the two, so that they are one table.',
  ],
  'panel-name': [
    'A panel beside this field is named % too, so the answer of one replaces those of the other.',
    'Give the field a name of its own.',
  ],
  'no-name': ['The field % has no name, so its answer is not sent.', 'Give it a "name".'],
  'enum-objects': [
    'Options that are objects are left out.',
    'List the values in "enum", as ["s", "m"], and their labels in "enumNames".',
  ],
  'link-loop': ['The link % leads from page to page without reaching a form.', 'Link to the form itself.'],
  'too-many-cells': [`The sheet has more than ${count(MAX_CELLS)} cells.`, 'Delete the columns it does not need.'],
  'field-type': [
    '% is not a fieldType, so the field is drawn as its other properties suggest.',
    'Common ones are text-input, number-input, drop-down, radio-group, checkbox, panel and button.',
  ],
  rule: ['The formula is ignored, because it failed with %.', 'Correct the formula.'],
  cycle: [
    'The formula depends on its own result, directly or through other fields.',
    'Make one of those fields an ordinary one.',
  ],
  functions: [
    'The custom functions at % could not be loaded.',
    'Name a JavaScript module in the site\'s own code, such as /blocks/form/functions.js.',
  ],
  overfull: [
    'The prefill has more items than % may have, so the last ones are left out.',
    `Raise its maximum, up to ${count(MAX_INSTANCES)}.`,
  ],
  dialect: [
    '% is not a dialect, so the sheet\'s columns decide.',
    'Type formwork, legacy, milo, collection-v1, collection-v2, adaptive-doc or af-flat.',
  ],
} satisfies Record<string, Wording>;

export const SOURCE_WARNINGS = {
  elsewhere: ['% is on another site, so it was not followed.', 'Check it there, or link within this site.'],
  'other-tabs': [
    'Several tabs hold forms, and only % is shown.',
    'Choose one by ending the link with "?sheet=" and its name.',
  ],
  property: ['% is not a value that this property takes, so it is ignored.', 'Correct or remove it.'],
  'unknown-property': ['% is not a property that the form reads here, so it is ignored.', 'Correct or remove it.'],
  'misplaced-property': ['% does not apply to this kind of field.', 'Move it to a field that takes it, or remove it.'],
  'option-property': [
    'Fields of one name are one group, which takes % from the first of them only.',
    'Move it to the first, or give this field a name of its own.',
  ],
  'enum-names': ['% does not have one name for each value in "enum".', 'Make the two lists the same length.'],
  'enum-default': ['% is not in "enum", so nothing is chosen at the start.', 'Name a value that is there, or add it.'],
  'tick-value': [
    '% neither ticks the box nor is what it sends.',
    'Put what it sends in "enum", as ["yes"], and tick it with "checked": true.',
  ],
  'panel-count': ['% counts instances, and this panel does not repeat.', 'Set "repeatable": true, or remove it.'],
  'idle-button': [
    'The button % does nothing, and no other sends the form.',
    'To send with it, set "buttonType": "submit". For anything else, give it a "click" event.',
  ],
  'split-form': [
    'The table ends with no submit row, and another Form table follows at once. They are two forms, sent apart.',
    'If a page break divided them, delete it and the repeated first rows. Otherwise add a submit row here.',
  ],
  'form-title': [
    'This table looks like a form, but its first row makes it the block %.',
    'Give it a first row that says only "Form", and put any title in a heading above the table.',
  ],
  'second-outcome': ['% is ignored, because the confirmation row says what follows.', 'Keep one of the two.'],
  'no-type': ['The row of % has no type, so it is left out.', 'Type one, such as text, or delete the row.'],
  'file-content': [
    'Adobe\'s submission service takes the names of files, but not the files.',
    'To receive them, add a row "endpoint | https://…" to the block.',
  ],
} satisfies Record<string, Wording>;

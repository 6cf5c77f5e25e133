// The reader of every table: one that stands in the block, or one that a sheet makes.
import type { Notation } from '../../locale/notation.ts';
import { FatalProblem, type Report } from '../problems.ts';
import type { FieldDefinition, FormDefinition, Settings } from '../types.ts';
import { flatten } from '../values.ts';
import { readMessages } from './bounds.ts';
import { labelGroups, liftLabels, mergeChoiceRows } from './choice-rows.ts';
import { readEntry, takesValue, type Entry, type Line } from './entry.ts';
import { readField } from './field.ts';
import type { Layout } from './layout.ts';
import { assignNames } from './names.ts';
import { takeOutcome } from './outcome.ts';
import { arrange } from './structure.ts';

export interface Table {
  layout: Layout;
  entries: Entry[];
  /** What its settings rows say. */
  settings: Settings;
  /** Whether it was written for another block, which guesses at no groups, buttons or asterisks. */
  isForeign?: boolean;
}

export interface ReadTable {
  form: FormDefinition;
  lines: Line[];
  /** The rows that stand for themselves, whether or not they make a field. */
  entries: Entry[];
  /** The field on a row as a formula counts them: the first one under the header is 2. */
  fieldAtRow: (row: number) => FieldDefinition | undefined;
}

/** In a label's text, or before the closing tags of its HTML. */
const ASTERISK = /\s*\*(?=(<[^>]*>)*$)/;

/** `Name *` is required, and the form draws the mark itself. */
function takeAsterisk(line: Line): void {
  const { entry: { cells }, field } = line;
  const { label, required } = field;
  if (!label || required === false || !takesValue(line) || !ASTERISK.test(label.value)) return;
  label.value = label.value.replace(ASTERISK, '');
  if (!cells.has('requiredIf')) field.required = true;
}

export function readTable(table: Table, notation: Notation, report: Report): ReadTable {
  const { layout, entries, settings, isForeign } = table;
  const choices = mergeChoiceRows(entries);
  const absorbed = new Set([...choices.values()].flatMap(({ rows }) => rows.slice(1)));
  const standing = entries.filter((entry) => !absorbed.has(entry));
  const [outcome, kept] = takeOutcome(standing, { isForeign });
  const lines = kept.map((entry) => ({ entry, field: readField(entry, notation) }));
  if (!lines.some(takesValue)) throw new FatalProblem('empty');
  if (!isForeign) lines.forEach(takeAsterisk);
  lines.forEach(readMessages);
  if (!lines.some(({ field }) => field.buttonType === 'submit')) {
    const entry = readEntry({ number: 0, cells: [] }, layout, report);
    lines.push({ entry, field: { fieldType: 'button', buttonType: 'submit' } });
  }

  const groups = new Set(lines.filter(({ entry }) => choices.has(entry)));
  for (const { entry, field } of groups) field.enumNames = choices.get(entry)?.names;
  labelGroups(lines, groups);
  assignNames(lines);
  const steps = new Set(lines.map(({ field }) => field).filter(({ fieldType }) => fieldType === 'step'));
  const form: FormDefinition = {
    fieldType: 'form',
    items: arrange(lines, isForeign),
    // The submit row's endpoint beats the block's, and in all else the settings rows win.
    action: settings.endpoint,
    settings: { payload: 'flat', hiddenValues: 'drop', ...outcome, ...settings, endpoint: outcome.endpoint },
  };
  liftLabels(flatten(form).filter((panel) => !steps.has(panel)), new Set([...groups].map(({ field }) => field)));

  const fields = new Map(lines.flatMap(({ entry, field }) => (
    (choices.get(entry)?.rows ?? [entry]).map(({ row }) => [row, field])
  )));
  const headerRow = layout.headerRow ?? (layout.body[0]?.number ?? 0) - 1;
  return { form, lines, entries: standing, fieldAtRow: (row) => row > 1 ? fields.get(headerRow + row - 1) : undefined };
}

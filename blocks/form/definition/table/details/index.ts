// The reader of every table that is not plain, and of every sheet.
import { MAX_FIELDS } from '../../limits.ts';
import { FatalProblem, type Report } from '../../problems.ts';
import type { FieldDefinition, FormDefinition, Settings } from '../../types.ts';
import { flatten, toKey } from '../../values.ts';
import { readEntry, textCell, type Entry } from '../entry.ts';
import type { Layout } from '../layout.ts';
import { badEndpoint, completeLines, takesValue, toForm, type Line } from '../lines.ts';
import { mergeChoiceRows } from './choice-rows.ts';
import { takeAsterisk, withEverydayWords } from './everyday.ts';
import { readDetailedField } from './field.ts';
import { promoteButton, takeOutcome } from './outcome.ts';
import { arrange, indexGroups } from './structure.ts';

export interface Table {
  layout: Layout;
  entries: Entry[];
  /** What its settings rows say. */
  settings: Settings;
  /** Whether it was written for another block, which guesses at no groups, buttons or asterisks. */
  isForeign?: boolean;
}

export interface Reading {
  form: FormDefinition;
  lines: Line[];
  /** The field on a row as a formula counts them: the first one under the header is 2. */
  fieldAtRow: (row: number) => FieldDefinition | undefined;
}

export function readEntries(layout: Layout, report: Report): Entry[] {
  if (layout.body.length > MAX_FIELDS) throw new FatalProblem('too-many-fields');
  return layout.body.map((row) => withEverydayWords(readEntry(row, layout, report))).filter(({ cells }) => cells.size);
}

/** The rows of a group are its options, so its question is its fieldset's, or else the words just above it. */
function labelGroups(lines: Line[], groups: Set<Line>): void {
  const fieldsets = indexGroups(lines);
  lines.forEach((line, index) => {
    if (!groups.has(line)) return;
    const named = line.entry.text('fieldset');
    const fieldset = fieldsets.get(toKey(named ?? ''));
    const above = lines[index - 1];
    const words = above && !takesValue(above) ? above.entry.text('label') : undefined;
    const value = fieldset?.label?.value ?? words ?? (fieldset ? undefined : named);
    if (!value) return;
    line.field.label = { ...fieldset?.label, value, visible: false };
    line.entry.cells.set('label', textCell(value));
  });
}

/** A fieldset around one group would ask the question twice, and without the mark of a required one. */
function liftLabels(panels: FieldDefinition[], groups: Set<FieldDefinition>): void {
  for (const panel of panels) {
    const [only, other] = panel.items ?? [];
    if (only && !other && groups.has(only) && panel.label && panel.type !== 'object') {
      [only.label, panel.label] = [panel.label, undefined];
    }
  }
}

export function readTable({ layout, entries, settings, isForeign }: Table, report: Report): Reading {
  const own: Settings = {};
  const choices = mergeChoiceRows(entries);
  const absorbed = new Set([...choices.values()].flatMap(({ rows }) => rows.slice(1)));
  const kept = entries.filter((entry) => !absorbed.has(entry) && takeOutcome(entry, own));
  if (!isForeign) promoteButton(kept, own);
  const lines = kept.map((entry) => ({ entry, field: readDetailedField(entry) }));
  if (!isForeign) lines.forEach(takeAsterisk);
  const endpoint = badEndpoint(own, settings);
  if (endpoint) report('endpoint', endpoint);

  const groups = new Set(lines.filter(({ entry }) => choices.has(entry)));
  for (const { entry, field } of groups) field.enumNames = choices.get(entry)?.names;
  labelGroups(lines, groups);
  completeLines(lines, layout, report);
  const steps = new Set(lines.map(({ field }) => field).filter(({ fieldType }) => fieldType === 'step'));
  const form = toForm(arrange(lines, isForeign), own, settings);
  liftLabels(flatten(form).filter((panel) => !steps.has(panel)), new Set([...groups].map(({ field }) => field)));

  const fields = new Map(lines.flatMap(({ entry, field }) => (
    (choices.get(entry)?.rows ?? [entry]).map(({ place }) => [place('').row, field])
  )));
  const headerRow = layout.headerRow ?? (layout.body[0]?.number ?? 0) - 1;
  return { form, lines, fieldAtRow: (row) => row > 1 ? fields.get(headerRow + row - 1) : undefined };
}

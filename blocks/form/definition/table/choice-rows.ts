// Radio or checkbox rows that share a name are the options of one group.
import { listCell, textCell } from '../cells.ts';
import type { FieldDefinition, Label } from '../types.ts';
import { groupBy, toKey } from '../values.ts';
import { takesValue, type Entry, type Line } from './entry.ts';
import { toLabel } from './field.ts';
import { indexGroups } from './structure.ts';

/** What each row says of its own option. The other columns speak of the whole group. */
const OWN_COLUMNS = /^(label|value|checked|default|id|type|required)$/;

export interface ChoiceGroup {
  rows: Entry[];
  names: (string | Label)[];
}

/** Radio buttons mean nothing alone, so those with no name are grouped by their fieldset. */
export function choiceKey({ cells, text, typed }: Entry): string | undefined {
  const type = typed()?.fieldType;
  if (cells.has('options') || (type !== 'radio' && type !== 'checkbox')) return undefined;
  const name = text('name');
  const fieldset = text('fieldset');
  if (name) return `${type} ${name}`;
  return type === 'radio' && fieldset ? `${type} in ${toKey(fieldset)}` : undefined;
}

/** Rewrites the first row as the whole group's. */
function merge(first: Entry, rows: Entry[]): ChoiceGroup {
  const values = rows.map(({ text }, index) => text('value') ?? text('label') ?? String(index + 1));
  const names = rows.map(({ cells }, index) => toLabel(cells.get('label') ?? textCell(values[index] ?? '')));
  const ticks = rows.map(({ yesNo }) => yesNo('checked') ?? yesNo('default'));
  const chosen = values.filter((_, index) => ticks[index]);
  const isRequired = rows.filter(({ yesNo }) => yesNo('required')).length > 0;
  const isRadio = choiceKey(first)?.startsWith('radio');
  const { cells } = first;
  for (const row of rows) {
    for (const [column, cell] of row.cells) {
      if (!cells.has(column)) cells.set(column, cell);
      else if (!OWN_COLUMNS.test(column) && first.text(column) !== cell.text) row.report('no-effect', column);
    }
  }
  for (const column of ['label', 'value', 'checked', 'default', 'required']) cells.delete(column);
  cells.set('options', listCell(values));
  if (isRequired) cells.set('required', textCell('yes'));
  if (chosen.length > 0) cells.set('default', listCell(isRadio ? chosen.slice(0, 1) : chosen));
  return { rows, names: names.map((name) => name.richText ? name : name.value) };
}

/** Gives the groups by their first rows, which now stand for them. */
export function mergeChoiceRows(entries: Entry[]): Map<Entry, ChoiceGroup> {
  const groups = new Map<Entry, ChoiceGroup>();
  for (const [key, rows] of groupBy(entries, choiceKey)) {
    const [first] = rows;
    if (key && first && rows.length > 1) groups.set(first, merge(first, rows));
  }
  return groups;
}

/** The rows of a group are its options, so its question is its fieldset's, or else the words just above it. */
export function labelGroups(lines: Line[], groups: Set<Line>): void {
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
export function liftLabels(panels: FieldDefinition[], groups: Set<FieldDefinition>): void {
  for (const panel of panels) {
    const [only, other] = panel.items ?? [];
    if (only && !other && groups.has(only) && panel.label && panel.type !== 'object') {
      [only.label, panel.label] = [panel.label, undefined];
    }
  }
}

// Radio or checkbox rows that share a name are the options of one group.
import type { Cell, Label } from '../../types.ts';
import { toKey } from '../../values.ts';
import { textCell, type Entry } from '../entry.ts';
import { toLabel } from '../field.ts';
import { findFieldType } from '../field-types.ts';
import { groupBy } from './group-by.ts';

/** What each row says of its own option. The other columns speak of the whole group. */
const OWN_COLUMNS = /^(label|value|checked|default|id|type|required)$/;

export interface ChoiceGroup {
  rows: Entry[];
  names: (string | Label)[];
}

export const listCell = (list: string[]): Cell => ({ ...textCell(list.join('\n')), list });

/** Radio buttons mean nothing alone, so those with no name are grouped by their fieldset. */
export function choiceKey({ cells, text }: Entry): string | undefined {
  const type = cells.has('options') ? undefined : findFieldType(text('type'))?.fieldType;
  const name = text('name') ?? (type === 'radio' ? text('fieldset') && `in ${toKey(text('fieldset') ?? '')}` : '');
  return name && (type === 'radio' || type === 'checkbox') ? `${type} ${name}` : undefined;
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
  if (chosen[0]) cells.set('default', listCell(isRadio ? [chosen[0]] : chosen));
  return { rows, names: names.map((name) => name.richText ? name : name.value) };
}

/** Gives the groups by their first rows, which now stand for them. */
export function mergeChoiceRows(entries: Entry[]): Map<Entry, ChoiceGroup> {
  return new Map([...groupBy(entries, choiceKey)].flatMap(([key, rows]) => (
    key && rows[0] && rows[1] ? [[rows[0], merge(rows[0], rows)]] : []
  )));
}

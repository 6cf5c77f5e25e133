import { isFilled, splitList, textCell, withoutBullets } from '../cells.ts';
import { MAX_FIELDS } from '../limits.ts';
import { FatalProblem, type Place, type ProblemCode, type Report } from '../problems.ts';
import type { Cell, FieldDefinition, Row } from '../types.ts';
import { holdsValue } from '../values.ts';
import { findTypeName, readYesNo } from '../vocabulary/index.ts';
import { findFieldType, IMPLIED_CELLS } from './field-types.ts';
import { isMergedRow, type Layout } from './layout.ts';

/**
 * One row of a table or a sheet, read by column. What cannot be read is reported and counts as empty.
 * Reading a column notes that it was used. Looking in `cells` does not.
 */
export interface Entry {
  row: number;
  cells: Map<string, Cell>;
  cell: (column: string) => Cell | undefined;
  text: (column: string) => string | undefined;
  /** The field that its type makes, if that is one. */
  typed: () => FieldDefinition | undefined;
  parse: <Value>(column: string, code: ProblemCode, parser: (text: string) => Value | undefined) => Value | undefined;
  yesNo: (column: string) => boolean | undefined;
  list: (column: string) => string[] | undefined;
  /** Empties a cell that is to have no effect. */
  setAside: (column: string) => void;
  /** What the author typed that was set aside, or that nothing has read. */
  unused: () => [column: string, text: string][];
  place: (column: string) => Place;
  report: (code: ProblemCode, column: string, found?: string, candidates?: string[]) => void;
}

/** A row and the field that it makes. */
export interface Line {
  entry: Entry;
  field: FieldDefinition;
}

export const takesValue = ({ field }: Line): boolean => holdsValue(field) && !field.items;

/** Writes into a row's cells what its type, or a limit that moves with the calendar, stands for. */
function spellOut(cells: Entry['cells']): void {
  const type = findTypeName(cells.get('type')?.text ?? '');
  if (!type) return;
  for (const [column, text] of Object.entries(IMPLIED_CELLS[type] ?? {})) {
    if (!cells.has(column)) cells.set(column, textCell(text));
  }
  for (const column of ['min', 'max']) {
    const limit = cells.get(column)?.text ?? '';
    if (type !== 'date' || !/^today/i.test(limit)) continue;
    cells.set(`rules.${column}imum`, textCell(`=${limit}`));
    cells.delete(column);
  }
}

export function readEntry(source: Row, layout: Layout, reportAt: Report): Entry {
  const { columns, headers } = layout;
  const row = source.number;
  const cells = new Map<string, Cell>();
  source.cells.forEach((typed, index) => {
    if (!isFilled(typed)) return;
    const column = columns[index];
    if (column) cells.set(column, typed);
    else if (!headers[index]) reportAt('stray-cell', typed.text, { row });
  });
  const [merged] = source.cells;
  if (merged && isMergedRow(source, layout)) {
    cells.clear();
    cells.set('type', textCell(/[.。]$/.test(merged.text) ? 'note' : 'heading')).set('label', merged);
  }
  const authored = [...cells];
  const used = new Set<string>();
  const aside = new Set<string>();
  spellOut(cells);

  const cell: Entry['cell'] = (column) => {
    used.add(column);
    return cells.get(column);
  };
  const text: Entry['text'] = (column) => cell(column)?.text;
  const place: Entry['place'] = (column) => ({ row, column: headers[columns.indexOf(column)] });
  const report: Entry['report'] = (code, column, found = text(column), candidates) => {
    reportAt(code, found, { ...place(column), candidates });
  };
  const parse: Entry['parse'] = (column, code, parser) => {
    const typed = text(column);
    const value = typed ? parser(typed) : undefined;
    if (typed && value === undefined) report(code, column);
    return value;
  };

  return {
    row,
    cells,
    cell,
    text,
    typed: () => findFieldType(text('type')),
    place,
    report,
    parse,
    yesNo: (column) => parse(column, 'yes-no', readYesNo),
    list(column) {
      const listed = cell(column)?.list.filter(Boolean) ?? [];
      const items = listed.length > 0 ? withoutBullets(listed) : splitList(text(column) ?? '');
      return items.length > 0 ? items : undefined;
    },
    setAside(column) {
      cells.delete(column);
      aside.add(column);
    },
    unused: () => authored
      .filter(([column]) => aside.has(column) || (cells.has(column) && !used.has(column)))
      .map(([column, typed]) => [column, typed.text]),
  };
}

export function readEntries(layout: Layout, report: Report): Entry[] {
  if (layout.body.length > MAX_FIELDS) throw new FatalProblem('too-many-fields');
  return layout.body.map((row) => readEntry(row, layout, report)).filter(({ cells }) => cells.size > 0);
}

import { filledCells } from '../../block.ts';
import type { Report } from '../../problems.ts';
import type { Row } from '../../types.ts';
import { toKey } from '../../values.ts';
import { guessLayout, type Layout } from '../layout.ts';
import { findAnyType } from './everyday.ts';
import { COLUMN_HEADERS, columns } from './headers.ts';

/** A property or an event as Adaptive Forms spell it, in whatever case it was typed. */
const respell = (name: string): string => (
  [...COLUMN_HEADERS, 'click', 'change', 'initialize'].find((known) => toKey(known) === toKey(name)) ?? name
);

/** "Min Error Message" and "constraintMessages.minimum" are both `messages.min`. */
export function findColumn(header: string): string | undefined {
  const [, family, path = ''] = /^(rules|events|properties)\s*\.\s*(.+)/i.exec(header) ?? [];
  if (family) return `${family.toLowerCase()}.${respell(path)}`;
  // Google Sheets keeps the rich text of a column so named.
  const key = toKey(header.replace(/\(formatted\)$/i, '')).replace(/^(?=errormessage)/, 'validif');
  const constraint = key.replace(/^constraintmessages|(error)?message$/, '');
  const column = columns.get(constraint);
  return column && (constraint === key ? column : `messages.${column}`);
}

function isHeader({ cells }: Row): boolean {
  const known = cells.map(({ text }) => findColumn(text));
  // "Step" and "Hidden" are both columns and field types.
  const startsWithType = cells.slice(0, 2).some(({ text }) => findAnyType(text));
  if (startsWithType) return !!known[0] && !!known[1] && known.includes('type');
  return known.includes('type') || known.filter(Boolean).length > 1;
}

/** `find` gives the column that a header means. */
export function readHeader(header: Row, body: Row[], report: Report, find = findColumn): Layout {
  const headers = header.cells.map(({ text }) => text);
  // Beside a column of field types, Type is the type of the data.
  const hasBoth = headers.some((text) => toKey(text) === 'fieldtype');
  const known = headers.map((text) => hasBoth && toKey(text) === 'type' ? 'dataType' : find(text));
  return {
    columns: headers.map((text, index) => {
      const column = known[index];
      if (column && known.indexOf(column) === index) return column;
      if (text) report(column ? 'repeated-column' : 'column', text, { row: header.number, column: text });
      return undefined;
    }),
    headers,
    body,
    headerRow: header.number,
  };
}

export function readLayout(rows: Row[], report: Report): Layout {
  // Whatever stands above the header is a title, unless it is a field.
  const start = rows.findIndex((row) => {
    const cells = filledCells(row);
    return cells[1] && (isHeader(row) || cells.some(({ text }) => findAnyType(text)));
  });
  const header = rows[start];
  if (header && isHeader(header)) return readHeader(header, rows.slice(start + 1), report);
  return guessLayout(rows, findAnyType);
}

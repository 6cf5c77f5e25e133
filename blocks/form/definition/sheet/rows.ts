// A sheet's rows as the rows of a table.
import { MAX_CELLS } from '../limits.ts';
import { FatalProblem } from '../problems.ts';
import type { Cell, Row } from '../types.ts';
import { isRecord, toText } from '../values.ts';
import type { SheetRow } from './workbook.ts';

/** A sheet has no formatting, so its authors type the tags. A lone `<` is text. */
const MARKUP = /<\/[a-z][a-z\d]*>|<br\s*\/?>/i;

const tidy = (value: unknown): string => (isRecord(value) ? JSON.stringify(value) : toText(value))
  .replace(/[\u200b\ufeff]/g, '').replace(/[^\S\n]+/g, ' ').replace(/ ?\n\s*/g, '\n').trim();

function toCell(value: unknown): Cell {
  const list = Array.isArray(value) ? value.map(tidy).filter(Boolean) : [];
  const text = list.length > 0 ? list.join(', ') : tidy(value);
  const html = MARKUP.test(text) ? text : text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return { text, html: html.replaceAll('\n', '<br>'), list, links: [] };
}

/** In a file written by hand, a row may have keys that the first one lacks. */
export const headersOf = (rows: SheetRow[]): string[] => [...new Set(rows.flatMap(Object.keys))];

/** The header, which is row 1, and the rows under it. */
export function toRows(rows: SheetRow[]): [header: Row, body: Row[]] {
  const headers = headersOf(rows);
  if (rows.length * headers.length > MAX_CELLS) throw new FatalProblem('too-many-cells');
  const cellsOf = (row: SheetRow): Cell[] => headers.map((key) => toCell(Object.hasOwn(row, key) ? row[key] : ''));
  return [
    { number: 1, cells: headers.map(toCell) },
    rows.map((row, index) => ({ number: index + 2, cells: cellsOf(row) })),
  ];
}

import type { Warn } from '../error.ts';

/** Cells are text, except in a sheet that was written as JSON. */
export type Row = Record<string, unknown>;

export interface Sheet {
  columns?: string[] | undefined;
  data: Row[];
  /** Where the header and then each row stood before the blank ones were left out, from 1. */
  rowNumbers?: number[];
}

/** A row of cells, and its number in a spreadsheet. */
export interface Line {
  row: number;
  cells: string[];
}

/** The published sheets of a file, by name. */
export type Workbook = Map<string, Sheet>;

export const DEFAULT_SHEET = 'default';
export const MAX_ROWS = 100_000;
const MAX_CELLS = 500_000;

export const isBlank = (cells: string[]): boolean => cells.every((cell) => !cell.trim());

export function checkSize(rows: number, columns: number): void {
  if (rows > MAX_ROWS || rows * columns > MAX_CELLS) {
    throw new Error('A sheet may have 100,000 rows and 500,000 cells, and this one has more. Split it up.');
  }
}

/** The first row that is not blank names the columns. Blank rows and unnamed columns are left out. */
export function sheetFromGrid(grid: Line[], warn: Warn): Sheet {
  const lines = grid.filter(({ cells }) => !isBlank(cells));
  const [header = [], ...rows] = lines.map(({ cells }) => cells);
  const named = header.flatMap((cell, index) => (cell.trim() ? [{ name: cell.trim(), index }] : []));
  checkSize(rows.length, named.length);

  const columns = [...new Set(named.map(({ name }) => name))];
  if (columns.length < named.length) warn('Two columns have the same name, and only the last of them is published.');
  const stray = rows.map((cells) => cells.find((cell, index) => cell.trim() && !header[index]?.trim())).find(Boolean);
  if (stray) warn(`"${stray}" is not published, since its column has no name in the first row.`);

  const published = lines.filter(({ cells }) => named.some(({ index }) => cells[index]?.trim()));
  const data = published.slice(1)
    .map(({ cells }) => Object.fromEntries(named.map(({ name, index }) => [name, cells[index]?.trim() ?? ''])));
  return { columns, data, rowNumbers: published.map(({ row }) => row) };
}

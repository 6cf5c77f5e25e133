// Finds a table's header, and the column that each of its cells means.
import { addressOf, filledCells } from '../cells.ts';
import type { Report } from '../problems.ts';
import type { Row } from '../types.ts';
import { toKey } from '../values.ts';
import { findColumnName, findTypeName, wordsIn } from '../vocabulary/index.ts';
import { COLUMNS } from '../vocabulary/words.ts';

export interface Layout {
  /** What each cell of a row means. */
  columns: (string | undefined)[];
  /** The same, in the author's words. */
  headers: string[];
  body: Row[];
  headerRow?: number;
}

const EVENTS = ['click', 'change', 'initialize'];

const toCamelCase = (header: string): string => header.toLowerCase().replace(/ (.)/g, (_, next: string) => next.toUpperCase());

/** A property or an event as Adaptive Forms spell it, in whatever case it was typed. */
function respell(name: string): string {
  const known = [...wordsIn(COLUMNS).map(([header]) => toCamelCase(header)), ...EVENTS];
  return known.find((spelling) => toKey(spelling) === toKey(name)) ?? name;
}

/** "Min Error Message" and "constraintMessages.minimum" are both `messages.min`. */
export function findColumn(header: string): string | undefined {
  const [, family, path = ''] = /^(rules|events|properties)\s*\.\s*(.+)/i.exec(header) ?? [];
  if (family) return `${family.toLowerCase()}.${respell(path)}`;
  // Google Sheets keeps the rich text of a column so named.
  const key = toKey(header.replace(/\(formatted\)$/i, ''));
  if (key === 'errormessage') return 'messages.validIf';
  const constraint = key.replace(/^constraintmessages|(error)?message$/, '');
  const column = findColumnName(constraint);
  return column && constraint !== key ? `messages.${column}` : column;
}

function isHeader({ cells }: Row): boolean {
  const known = cells.map(({ text }) => findColumn(text));
  // "Step" and "Hidden" are both columns and field types.
  const startsWithType = cells.slice(0, 2).some(({ text }) => findTypeName(text));
  if (startsWithType) return known.slice(0, 2).every(Boolean) && known.length > 1 && known.includes('type');
  return known.includes('type') || known.filter(Boolean).length > 1;
}

/** Authors repeat the first rows where a table runs on to another page. */
function repeatsTop(row: Row, header: Row): boolean {
  const wordsOf = (of: Row): string => filledCells(of).map(({ text }) => toKey(text)).join();
  const words = wordsOf(row);
  const isShortened = words.includes(',') && wordsOf(header).startsWith(`${words},`);
  return words === wordsOf(header) || isShortened || (words === 'form' && row.cells.length === 1);
}

/** One cell across a table that has several, with words that make no field: a title for the rows below. */
export function isMergedRow({ cells: [only, other] }: Row, { columns, body }: Layout): boolean {
  if (!only?.text || other || addressOf(only) || findTypeName(only.text)) return false;
  return columns.includes('type') && body.some(({ cells }) => cells.length > 1);
}

export function readHeader(header: Row, body: Row[], report: Report): Layout {
  const headers = header.cells.map(({ text }) => text);
  // Beside a column of field types, Type is the type of the data.
  const hasBoth = headers.some((text) => toKey(text) === 'fieldtype');
  const known = headers.map((text) => hasBoth && toKey(text) === 'type' ? 'dataType' : findColumn(text));
  return {
    columns: headers.map((text, index) => {
      const column = known[index];
      if (column && known.indexOf(column) === index) return column;
      if (text) report(column ? 'repeated-column' : 'column', text, { row: header.number, column: text, headers });
      return undefined;
    }),
    headers,
    body: body.filter((row) => !repeatsTop(row, header)),
    headerRow: header.number,
  };
}

/** With no header row, the type comes first or second. */
function guessLayout(body: Row[]): Layout {
  const typesIn = (index: number): number => body.filter(({ cells }) => findTypeName(cells[index]?.text ?? '')).length;
  const headers = [...typesIn(1) > typesIn(0) ? ['label', 'type'] : ['type', 'label'], 'name', 'required'];
  return { columns: headers, headers, body };
}

export function readLayout(rows: Row[], report: Report): Layout {
  // Whatever stands above the header is a title, unless it is a field.
  const start = rows.findIndex((row) => {
    const cells = filledCells(row);
    return cells.length > 1 && (isHeader(row) || cells.some(({ text }) => findTypeName(text)));
  });
  const header = rows[start];
  if (header && isHeader(header)) return readHeader(header, rows.slice(start + 1), report);
  return guessLayout(rows);
}

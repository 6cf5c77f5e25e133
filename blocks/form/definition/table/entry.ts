import { isFilled } from '../block.ts';
import type { Place, ProblemCode, Report } from '../problems.ts';
import type { Cell, Row } from '../types.ts';
import type { Layout } from './layout.ts';

/** One row of a table or a sheet, read by column. What cannot be read is reported and counts as empty. */
export interface Entry {
  cells: Map<string, Cell>;
  text: (column: string) => string | undefined;
  parse: <Value>(column: string, code: ProblemCode, parser: (text: string) => Value | undefined) => Value | undefined;
  yesNo: (column: string) => boolean | undefined;
  list: (column: string) => string[] | undefined;
  place: (column: string) => Place;
  report: (code: ProblemCode, column: string, found?: string, candidates?: string[]) => void;
}

const YES = /^(true|yes|y|x|1|required|[✓✔☑☒✅√]\ufe0f?)$/i;
const NO = /^(false|no|n|0|☐)$/i;

export const textCell = (text: string): Cell => ({ text, html: text, list: [], links: [] });

function separatorIn(text: string): string | RegExp {
  if (text.includes('\n')) return '\n';
  // Where other commas have a space after them, the one in "1,000" or "2,5" divides nothing.
  if (text.includes(', ')) return /(?<!\d),|,(?!\d)/;
  return /; |^[^,]*$/.test(text) ? /[;，、،]/ : ',';
}

export const splitList = (text: string): string[] => (
  text.split(separatorIn(text)).map((item) => item.trim()).filter(Boolean)
);

export function readEntry(source: Row, { columns, headers }: Layout, reportAt: Report): Entry {
  const row = source.number;
  const cells = new Map<string, Cell>();
  source.cells.forEach((cell, index) => {
    if (!isFilled(cell)) return;
    const column = columns[index];
    if (column) cells.set(column, cell);
    else if (!headers[index]) reportAt('stray-cell', cell.text, { row });
  });

  const text: Entry['text'] = (column) => cells.get(column)?.text;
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
    cells,
    text,
    place,
    report,
    parse,
    yesNo: (column) => parse(column, 'yes-no', (typed) => YES.test(typed) || (NO.test(typed) ? false : undefined)),
    list(column) {
      const cell = cells.get(column);
      const items = cell?.list.length ? cell.list.filter(Boolean) : splitList(cell?.text ?? '');
      return items[0] ? items : undefined;
    },
  };
}

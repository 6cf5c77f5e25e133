import { isFilled } from '../block.ts';
import type { ProblemCode, Report } from '../problems.ts';
import type { Cell, Row } from '../types.ts';
import { parseNumber } from '../values.ts';
import type { Layout } from './columns.ts';

/** One row of a Form table, read by column. What cannot be read is reported and counts as empty. */
export interface Entry {
  cells: Map<string, Cell>;
  text: (column: string) => string | undefined;
  yesNo: (column: string) => boolean | undefined;
  number: (column: string) => number | undefined;
  list: (column: string) => string[] | undefined;
  report: (code: ProblemCode, column: string, found?: string) => void;
}

const YES = /^(true|yes|y|x|1|required|[✓✔☑☒✅√]\ufe0f?)$/i;
const NO = /^(false|no|n|0|☐)$/i;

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
  const report: Entry['report'] = (code, column, found = text(column)) => {
    reportAt(code, found, { row, column: headers[columns.indexOf(column)] });
  };
  const parsed = <Value>(code: ProblemCode, parse: (typed: string) => Value | undefined) => (column: string) => {
    const typed = text(column);
    const value = typed ? parse(typed) : undefined;
    if (typed && value === undefined) report(code, column);
    return value;
  };

  return {
    cells,
    text,
    report,
    number: parsed('number', parseNumber),
    yesNo: parsed('yes-no', (typed) => YES.test(typed) || (NO.test(typed) ? false : undefined)),
    list(column) {
      const cell = cells.get(column);
      const items = cell?.list.length ? cell.list : cell?.text.split(cell.text.includes('\n') ? '\n' : /[,，、،]/);
      return items?.map((item) => item.trim()).filter(Boolean);
    },
  };
}

import { stringify } from 'csv-stringify/sync';
import { tabulate, type Cell, type Listing } from './table.ts';

const FORMULA_START = /^(?=\s*[=+\-@＝＋－＠]|[\t\r])/;

/** A spreadsheet takes what follows an apostrophe as text. */
function toText(cell: Cell): string {
  return typeof cell === 'string' ? cell.replace(FORMULA_START, "'") : String(cell ?? '');
}

export async function* exportCsv(list: Listing): AsyncGenerator<string> {
  // Excel reads a file as UTF-8 only after a byte-order mark.
  yield '\uFEFF';
  for await (const row of tabulate(list)) {
    // Some spreadsheets divide at semicolons or tabs, and would find the start of a cell there.
    yield stringify([row.map(toText)], { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ });
  }
}

import { stringify } from 'csv-stringify/sync';
import { tabulate, type Cell, type Listing } from './table.ts';

// In much of Europe, Excel starts a new cell at each semicolon.
const FORMULA_START = /^(?=\s*[=+\-@＝＋－＠]|[\t\r])|(?<=;)(?=[=+\-@])/g;

/** A spreadsheet takes what follows an apostrophe as text. */
function toText(cell: Cell): string {
  return typeof cell === 'string' ? cell.replace(FORMULA_START, "'") : String(cell ?? '');
}

export async function* exportCsv(list: Listing): AsyncGenerator<string> {
  // Excel reads a file as UTF-8 only after a byte-order mark.
  yield '\uFEFF';
  for await (const row of tabulate(list)) {
    yield stringify([row.map(toText)], { record_delimiter: 'windows', quoted_match: /[\r\n]/ });
  }
}

import { utils, write } from '@e965/xlsx';
import { tabulate, type Cell, type Listing } from './table.ts';

const EXCEL = { rows: 1_048_576, columns: 16_384 };
// A cell holds 32,767 characters, and escaping can double a text.
const CELL_LENGTH = 16_000;

/** The format reads `_x0041_` as "A", and the library leaves that to its caller. */
const escape = (cell: Cell): Cell => (typeof cell === 'string' ? cell.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_') : cell);

/** Text goes into text cells, which a spreadsheet never calculates. */
export async function* exportXlsx(list: Listing): AsyncGenerator<Uint8Array> {
  const rows: Cell[][] = [];
  for await (const row of tabulate(list, CELL_LENGTH)) {
    if (rows.push(row.map(escape)) > EXCEL.rows || row.length > EXCEL.columns) {
      throw new Error('There are more rows or columns than Excel allows. Export one form, or use CSV or JSON.');
    }
  }
  const workbook = utils.book_new(utils.aoa_to_sheet(rows, { dense: true }), 'Submissions');
  yield new Uint8Array(write(workbook, { type: 'array', bookSST: true, compression: true }) as ArrayBuffer);
}

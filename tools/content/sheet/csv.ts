import { CsvError, parse } from 'csv-parse/sync';
import type { Warn } from '../error.ts';
import { DEFAULT_SHEET, isBlank, MAX_ROWS, sheetFromGrid, type Line as GridLine, type Workbook } from './workbook.ts';

interface Line extends GridLine {
  /** The line of the file that it starts on. A cell may run over several. */
  number: number;
}

const DELIMITERS = [',', ';', '\t', '|'];
/** What a Chinese or Japanese keyboard types for the first two. */
const WIDE_DELIMITERS = ['，', '；'];
const EXCEL_HINT = /^"?sep=(.)"?[,;\t]*(?=\n)/i;
const QUOTED = /"[^"]*"/g;
const SAMPLE_LINES = 20;

const count = (line: string, delimiter: string): number => line.split(delimiter).length - 1;
const filled = (cells: string[]): number => cells.filter((cell) => cell.trim()).length;

/** Of the characters that divide the first row, the one that divides most rows alike. */
function detectDelimiter(text: string): string {
  const lines = text.replace(QUOTED, 'x').split('\n').filter((line) => line.trim());
  const [header = '', ...rows] = lines.slice(0, SAMPLE_LINES);
  const fit = (delimiter: string): number => (
    rows.filter((row) => count(row, delimiter) === count(header, delimiter)).length
  );
  const [best] = DELIMITERS.filter((delimiter) => header.includes(delimiter))
    .sort((a, b) => fit(b) - fit(a) || count(header, b) - count(header, a));
  // With a title in the first row, only the rows below show the delimiter.
  const below = DELIMITERS.find((delimiter) => rows.length && rows.every((row) => row.includes(delimiter)));
  return best ?? WIDE_DELIMITERS.find((delimiter) => header.includes(delimiter) && fit(delimiter) > 0) ?? below ?? ',';
}

function readLines(text: string, delimiter: string, inchMarks = false): Line[] {
  const lines: Line[] = [];
  let lastLine = 0;
  let row = 0;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      trim: true,
      relax_quotes: inchMarks,
      on_record(cells, { lines: end }) {
        row += 1;
        if (!isBlank(cells) && lines.length <= MAX_ROWS + 1) lines.push({ number: lastLine + 1, row, cells });
        lastLine = end;
        return null;
      },
    });
  } catch (cause) {
    if (!(cause instanceof CsvError)) throw cause;
    // A mark inside a plain cell, as in 5" nail, is harmless. Allowing for it always would hide one left open.
    if (cause.code === 'INVALID_OPENING_QUOTE' && !inchMarks) return readLines(text, delimiter, true);
    throw new Error(`Line ${lastLine + 1} has a quotation mark that is not closed at the end of its cell. `
      + 'Put the whole cell in quotation marks, and double those inside it.', { cause });
  }
  return lines;
}

/** Refuses the shapes in which values would land under the wrong name or under none. */
function checkShape([header, ...rows]: Line[], delimiter: string): void {
  if (!header) return;
  const advice = `values that hold ${JSON.stringify(delimiter)} in quotation marks`;
  const names = filled(header.cells);
  const wider = rows.find(({ cells }) => filled(cells) >= 2 * names);
  if (wider) {
    throw new Error(`Line ${wider.number} has ${filled(wider.cells)} values, but line ${header.number} names only `
      + `${names}. Remove any title above the column names, name every column, and put ${advice}.`);
  }
  const long = rows.find(({ cells }) => !isBlank(cells.slice(header.cells.length)));
  if (long) {
    throw new Error(`Line ${long.number} has ${long.cells.length} cells, but there are ${header.cells.length} columns. `
      + `Put ${advice}.`);
  }
}

export function readCsv(source: string, warn: Warn): Workbook {
  // DOS programs end a file with Ctrl-Z.
  const text = source.replace(/\r\n?/g, '\n').replace(/\cZ$/, '');
  const delimiter = EXCEL_HINT.exec(text)?.[1] ?? detectDelimiter(text);
  // A spreadsheet does not show the hint as a row.
  const hidden = Number(EXCEL_HINT.test(text));
  const lines = readLines(text.replace(EXCEL_HINT, ''), delimiter).map((line) => ({ ...line, row: line.row - hidden }));
  checkShape(lines, delimiter);
  return new Map([[DEFAULT_SHEET, sheetFromGrid(lines, warn)]]);
}

// Publishing drops a sheet's empty rows. Only the workbook itself tells where they were.
import { chooseTab, findColumn, toText, type Problem } from '../../blocks/form/headless.ts';
import { DEFAULT_SHEET, type Sheet, type Workbook } from '../content/sheet/workbook.ts';

const LOGIC_COLUMN = /^(showIf|requiredIf|validIf|calculate|rules\..+)$/;
const QUOTED = /"[^"]*"|“[^”]*”|\[[^\]]*\]/g;
const REFERENCE = /(?<![\w.$])\$?[a-z]{1,2}\$?(\d+)(?![\w(])/gi;

/** The tab that the form block reads, given the query of the link to it. */
export function findFormSheet(workbook: Workbook, query: URLSearchParams): Sheet | undefined {
  const asked = workbook.get(query.get('sheet') ?? DEFAULT_SHEET);
  const tabs = [...workbook].map(([name, { data }]) => ({ name, rows: data, offset: 0 }));
  return asked ?? workbook.get(chooseTab(tabs, () => undefined, findColumn).name);
}

/** The row that the author sees, for a row as it is published. */
export const authorsRow = ({ rowNumbers }: Sheet, row: number): number => rowNumbers?.[row - 1] ?? row;

/** The cell references that mean one row in the workbook and another in what is published, by published rows. */
export function findShiftedReferences(sheet: Sheet): Problem[] {
  const firstGap = (sheet.rowNumbers?.findIndex((number, index) => number !== index + 1) ?? -1) + 1;
  if (!firstGap) return [];
  const names = new Set(sheet.data.flatMap((row) => (
    Object.entries(row).flatMap(([column, cell]) => findColumn(column) === 'name' ? toText(cell).toLowerCase() : [])
  )));
  return sheet.data.flatMap((cells, index) => Object.entries(cells).flatMap(([column, cell]): Problem[] => {
    const formula = LOGIC_COLUMN.test(findColumn(column) ?? '') ? toText(cell) : '';
    const shifted = [...formula.startsWith('=') ? formula.replace(QUOTED, '').matchAll(REFERENCE) : []]
      .find(([text, row]) => !names.has(text.toLowerCase()) && Number(row) >= firstGap);
    return shifted ? [{ code: 'shifted-row', found: shifted[0], row: index + 2, column }] : [];
  }));
}

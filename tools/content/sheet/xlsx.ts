import { read, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { messageOf, type Warn } from '../error.ts';
import { checkOfficeFile } from '../office.ts';
import { DEFAULT_SHEET, sheetFromGrid, type Line, type Workbook } from './workbook.ts';

const SHARED = /^(shared|helix)-/;

function open(bytes: Buffer): WorkBook {
  checkOfficeFile(bytes, 'xlsx');
  try {
    return read(bytes, { dense: true, cellHTML: false });
  } catch (cause) {
    throw new Error(`The workbook is damaged (${messageOf(cause)}). Save or download it again.`, { cause });
  }
}

/** The platform publishes a cell's value without its format, so a date is a serial number. */
function textOf(cell: CellObject | undefined): string {
  return cell?.t === 'e' ? cell.w ?? '' : String(cell?.v ?? '');
}

/** Rows and cells that hold nothing are holes in these arrays. */
function gridOf(tab: WorkSheet): Line[] {
  const rows = (tab['!data'] ?? []) as (CellObject | undefined)[][];
  return rows.flatMap((cells, index) => ({ row: index + 1, cells: Array.from(cells, textOf) }));
}

/** Tabs named `shared-*` or `helix-*` are published, or else the first. */
export function readXlsx(bytes: Buffer, warn: Warn): Workbook {
  const { SheetNames: names, Sheets: tabs } = open(bytes);
  const shared = names.filter((name) => SHARED.test(name));
  if (!shared.length && names[0] === 'incoming') {
    throw new Error('Nothing is published: the first tab is "incoming", and no tab\'s name starts with "shared-".');
  }
  if (!shared.length && names.slice(1).some((name) => name !== 'incoming')) {
    warn('Only its first tab is published. To choose tabs, start their names with "shared-".');
  }
  return new Map((shared.length ? shared : names.slice(0, 1)).map((name) => {
    const tab = tabs[name];
    if (!tab) throw new Error(`The tab "${name}" is damaged. Save or download the workbook again.`);
    const sheet = sheetFromGrid(gridOf(tab), (message) => warn(`In the tab "${name}": ${message}`));
    return [shared.length ? name.replace(SHARED, '') : DEFAULT_SHEET, sheet];
  }));
}

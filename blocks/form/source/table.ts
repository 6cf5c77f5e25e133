// Loads a table, or the table that a sheet makes, with its options and its logic.
import { readSettings } from '../definition/block.ts';
import type { Report } from '../definition/problems.ts';
import { readEntries } from '../definition/table/entry.ts';
import { readTable, type Table } from '../definition/table/index.ts';
import { readLayout } from '../definition/table/layout.ts';
import { readLogicCells } from '../definition/table/logic-cells.ts';
import type { Row } from '../definition/types.ts';
import type { Home, Host, LoadedForm } from './host.ts';
import { loadOptions } from './options.ts';

export async function loadFields(table: Table, home: Home, report: Report, host: Host): Promise<LoadedForm> {
  const addDependencies = await loadOptions(table.entries, home, host);
  const read = readTable(table, report);
  const { form: definition, lines, fieldAtRow } = read;
  const entries = new Map(lines.map(({ field, entry }) => [field, entry]));
  const cells = readLogicCells(lines);
  if (cells.length === 0) {
    addDependencies(read);
    return { definition, entries };
  }
  return {
    definition,
    entries,
    compileLogic(addLogic) {
      addLogic(definition, cells, { fieldAtRow, report });
      // Last, so that conditions are checked against all the options that a field may have.
      addDependencies(read);
    },
  };
}

export function loadTable(rows: Row[], report: Report, host: Host): Promise<LoadedForm> {
  const [settings, rest] = readSettings(rows, report, { isAmongFields: true });
  const layout = readLayout(rest, report);
  return loadFields({ layout, entries: readEntries(layout, report), settings }, host.page, report, host);
}

// Loads a table that is not plain, or the table that a sheet makes, with its options and its logic.
import { readSettings } from '../definition/block.ts';
import type { Report } from '../definition/problems.ts';
import { readLayout } from '../definition/table/details/columns.ts';
import { findAnyType } from '../definition/table/details/everyday.ts';
import { readEntries, readTable, type Table } from '../definition/table/details/index.ts';
import { readLogicCells } from '../definition/table/details/logic-cells.ts';
import { optionsAddress } from '../definition/table/details/options-address.ts';
import { hasOddOptions } from '../definition/table/field.ts';
import type { FormDefinition, Row } from '../definition/types.ts';
import type { Home, Host } from './host.ts';
// Named here so that the build borrows its code, rather than copying it.
import '../definition/table/index.ts';

const PREVIEW = /localhost|127\.0\.0\.1|\.aem\.page/;

export async function loadFields(table: Table, home: Home, report: Report, host: Host): Promise<FormDefinition> {
  const listed = table.entries.filter((entry) => optionsAddress(entry) ?? entry.text('dependsOn'));
  const addDependencies = listed[0] && await (await import('./options.ts')).loadOptions(listed, home, host);
  const reading = readTable(table, report);
  const { form, lines, fieldAtRow } = reading;
  const cells = readLogicCells(lines);
  if (cells[0]) (await import('../definition/logic/index.ts')).addLogic(form, cells, { fieldAtRow, report });
  // Last, so that conditions are checked against all the options that a field may have.
  addDependencies?.(reading);
  const needsReview = lines.some(({ field }) => field.displayFormat !== undefined || hasOddOptions(field));
  if (needsReview && PREVIEW.test(host.page.origin)) (await import('./review.ts')).reviewFields(lines, report);
  return form;
}

export async function loadTable(rows: Row[], report: Report, host: Host): Promise<FormDefinition> {
  const [settings, rest] = readSettings(rows, report, ({ text }) => findAnyType(text));
  const layout = readLayout(rest, report);
  if (settings.captcha) (await import('../definition/captcha-review.ts')).reviewCaptcha({ settings }, report);
  return loadFields({ layout, entries: readEntries(layout, report), settings }, host.page, report, host);
}

// Loads a form sheet, linked or inline.
import { addressOf, filledCells, readSettings } from '../definition/block.ts';
import type { Report } from '../definition/problems.ts';
import { DIALECTS } from '../definition/sheet/dialects.ts';
import { chooseTab, readSheet } from '../definition/sheet/index.ts';
import { readTabs } from '../definition/sheet/workbook.ts';
import { textCell } from '../definition/table/entry.ts';
import type { FormDefinition, Row } from '../definition/types.ts';
import { flatten } from '../definition/values.ts';
import { loadFields } from './details.ts';
import type { Host } from './host.ts';
import { withBlockSettings, type Linked } from './linked.ts';
import { fetchAllRows } from './paging.ts';
// Named here so that the build borrows its code, rather than copying it.
import '../definition/table/index.ts';

const ADOBE_SERVICE = 'https://forms.adobe.com/';

/** The sheet's dialect says what the block's other rows mean, and they may tell the dialect. */
function lookAtBlock({ rows, source }: Linked): { named?: string; nextRow?: Row; hasSecondLink: boolean } {
  const [{ dialect: named }, rest] = readSettings(rows, () => undefined);
  const cells = rest.flatMap(filledCells);
  const next = cells[cells.indexOf(source) + 1];
  return {
    named,
    nextRow: rest.find((row) => next && filledCells(row)[0] === next && !/^style\s*:/i.test(next.text)),
    hasSecondLink: !!(source.links[1] ?? (next && addressOf(next))),
  };
}

const asThankYou = (row: Row): Row => ({ ...row, cells: [textCell('thank you'), ...filledCells(row).slice(0, 1)] });

export async function loadSheet(json: unknown, linked: Linked, reportAt: Report, host: Host): Promise<FormDefinition> {
  const { address } = linked;
  const url = new URL(address ?? '', host.page.href);
  const report: Report = (code, found, place) => reportAt(code, found, { sheet: address, ...place });
  host.preload('parts/shapes');
  const tabs = readTabs(json);
  const tab = chooseTab(tabs, report);
  const { nextRow, ...block } = lookAtBlock(linked);
  const records = address ? await fetchAllRows(tab, url, host) : tab.rows;
  const table = readSheet(records, { ...block, isInline: !address }, report);
  const { dialect } = table;
  const { endpoint, thanksInSecondRow } = DIALECTS[dialect];

  const rows = linked.rows.map((row) => thanksInSecondRow && row === nextRow ? asThankYou(row) : row);
  const fields = await loadFields(table, { href: url.href, tabs }, report, host);
  const form = withBlockSettings(fields, { ...linked, rows }, reportAt);
  if (address && !host.metadata('form-endpoint')) form.action ??= endpoint?.(url.pathname);
  const file = flatten(form).find(({ fieldType }) => fieldType === 'file-input');
  if (file && (form.settings.endpoint ?? form.action)?.startsWith(ADOBE_SERVICE)) {
    report('file-content', undefined, { field: file.name });
  }
  return { ...form, dialect, sheet: address, path: address && url.pathname };
}

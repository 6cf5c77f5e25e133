// Loads a form sheet, linked or inline.
import { endpointOf, readSettings } from '../definition/block.ts';
import { addressOf, filledCells, textCell } from '../definition/cells.ts';
import type { Report } from '../definition/problems.ts';
import type { Sheet } from '../definition/sheet/index.ts';
import { readTabs } from '../definition/sheet/workbook.ts';
import { readEntries } from '../definition/table/entry.ts';
import type { Table } from '../definition/table/index.ts';
import { findColumn, readHeader } from '../definition/table/layout.ts';
import type { Row } from '../definition/types.ts';
import { flatten } from '../definition/values.ts';
import type { Host, LoadedForm } from './host.ts';
import { applyBlockSettings, type Linked } from './linked.ts';
import { fetchAllRows } from './paging.ts';
import { loadFields } from './table.ts';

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

/** A sheet in the Form table's terms. Only one with our own columns has settings rows. */
function toTable(sheet: Sheet, report: Report): Table {
  const { header, rewrites, hiddenValues = 'drop' } = sheet;
  const isForeign = sheet.name !== 'formwork';
  const [settings, body] = isForeign ? [{}, sheet.body] : readSettings(sheet.body, report, { isAmongFields: true });
  const layout = readHeader(header, body, report);
  const entries = rewrites.reduce((rewritten, rewrite) => rewrite(rewritten), readEntries(layout, report));
  return { layout, entries, settings: { payload: 'wrapped', hiddenValues, ...settings }, isForeign };
}

export async function loadSheet(json: unknown, linked: Linked, reportAt: Report, host: Host): Promise<LoadedForm> {
  const { address } = linked;
  const url = new URL(address ?? '', host.page.href);
  const report: Report = (code, found, place) => reportAt(code, found, { sheet: address, ...place });
  const { chooseTab, readSheet } = await host.loadReaders();
  const tabs = readTabs(json);
  const tab = chooseTab(tabs, report, findColumn);
  const { nextRow, ...block } = lookAtBlock(linked);
  const records = address ? await fetchAllRows(tab, url, host) : tab.rows;
  const sheet = readSheet(records, { ...block, isInline: !address }, report);
  const { name: dialect, endpoint, thanksInSecondRow } = sheet;

  const rows = linked.rows.map((row) => thanksInSecondRow && row === nextRow ? asThankYou(row) : row);
  const loaded = await loadFields(toTable(sheet, report), { href: url.href, tabs }, report, host);
  const form = Object.assign(loaded.definition, { dialect, sheet: address, path: address && url.pathname });
  applyBlockSettings(form, { ...linked, rows }, reportAt);
  if (address && !host.metadata('form-endpoint')) form.action ??= endpoint?.(url.pathname);
  const file = flatten(form).find(({ fieldType }) => fieldType === 'file-input');
  if (file && endpointOf(form)?.startsWith(ADOBE_SERVICE)) {
    report('file-content', undefined, { field: file.name });
  }
  return loaded;
}

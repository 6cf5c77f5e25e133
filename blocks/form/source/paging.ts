import { parseJson } from '../definition/json.ts';
import { readTabs, type SheetRow, type Tab } from '../definition/sheet/workbook.ts';
import type { Host } from './host.ts';

const PAGE_SIZE = 1000;
const MAX_ROWS = 100_000;

export const fetchTabs = async (url: URL, host: Host): Promise<Tab[]> => (
  readTabs(parseJson(await host.fetchText(url.href)))
);

/** All the rows of a tab, given its first page. Pages until one comes back short: a sheet's `total` is often wrong. */
export async function fetchAllRows(first: Tab, address: URL, host: Host): Promise<SheetRow[]> {
  const url = new URL(address);
  const rows = [...first.rows];
  if (first.name) url.searchParams.set('sheet', first.name);
  let page: Tab | undefined = first;
  while (page.rows.length === PAGE_SIZE && !url.searchParams.has('limit') && rows.length < MAX_ROWS) {
    const offset = first.offset + rows.length;
    url.searchParams.set('offset', String(offset));
    page = (await fetchTabs(url, host)).find(({ name }) => !name || name === first.name);
    // A plain file ignores `offset`, and would repeat itself.
    if (page?.offset !== offset) break;
    rows.push(...page.rows);
  }
  return rows;
}

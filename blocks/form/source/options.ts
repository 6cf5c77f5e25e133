// Options that come from a sheet, or that depend on another field.
import { FatalProblem } from '../definition/problems.ts';
import { publishedName, type SheetRow, type Tab } from '../definition/sheet/workbook.ts';
import {
  addDependency, dropOptions, putOptions, readInlineOptions, type Option,
} from '../definition/table/details/dependent-options.ts';
import type { Reading } from '../definition/table/details/index.ts';
import { optionsAddress } from '../definition/table/details/options-address.ts';
import type { Entry } from '../definition/table/entry.ts';
import { toKey, toText } from '../definition/values.ts';
import type { Home, Host } from './host.ts';
import { fetchAllRows, fetchTabs } from './paging.ts';
// Named here so that the build borrows their code, rather than copying it.
import '../definition/table/index.ts';
import './details.ts';

/** The columns that may hold each part of an option, best first. A query index has `title` and `path`. */
const NAME_COLUMNS = ['option', 'options', 'label', 'title', 'name'];
const VALUE_COLUMNS = ['value', 'path'];

async function fetchRows(address: string, home: Home, host: Host): Promise<SheetRow[]> {
  const url = new URL(address, home.href);
  const wanted = publishedName(url.searchParams.get('sheet') ?? '');
  const isWanted = ({ name }: Tab): boolean => !!wanted && publishedName(name) === wanted;
  const isHome = url.href.split('?')[0] === home.href.split('?')[0];
  const atHand = isHome ? home.tabs?.find(isWanted) : undefined;
  const tabs = atHand ? [atHand] : await fetchTabs(url, host);
  const tab = tabs.find(isWanted) ?? tabs.find(({ name }) => !name || !wanted);
  return tab ? fetchAllRows(tab, url, host) : [];
}

/** Gives nothing when the options are to depend on a field that no column is named after. */
function toOptions(rows: SheetRow[], dependsOn?: string): Option[] {
  const headers = Object.keys(rows[0] ?? {});
  const find = (keys: string[]): string | undefined => (
    keys.flatMap((key) => headers.filter((header) => toKey(header) === key))[0]
  );
  const parentColumn = dependsOn && find([toKey(dependsOn), 'dependson', 'parent']);
  const [only, other] = headers.filter((header) => header !== parentColumn);
  const columns = [find(VALUE_COLUMNS), find(NAME_COLUMNS) ?? (other ? undefined : only), parentColumn];
  return (dependsOn && !parentColumn ? [] : rows).flatMap((row) => {
    const [sent, shown, parent] = columns.map((column) => toText(column && row[column]).trim());
    const [value, name = value] = [sent, shown].filter(Boolean);
    return value && name ? { value, name, parent } : [];
  });
}

/** Writes each row's options into it. Gives the function that makes them follow other fields. */
export async function loadOptions(entries: Entry[], home: Home, host: Host): Promise<(reading: Reading) => void> {
  const sheets = new Map<string, Promise<SheetRow[]>>();
  const dependent = new Map<Entry, Option[]>();

  async function fetchOptions(entry: Entry, address: string): Promise<Option[]> {
    const rows = sheets.get(address) ?? fetchRows(address, home, host);
    sheets.set(address, rows);
    const failure: unknown = await rows.then(() => undefined, (error: unknown) => error);
    const options = failure ? [] : toOptions(await rows, entry.text('dependsOn'));
    const isElsewhere = failure instanceof FatalProblem && failure.problem.code === 'elsewhere';
    if (!options[0]) entry.report(isElsewhere ? 'elsewhere' : 'options-link', 'options', address);
    return options;
  }

  await Promise.all(entries.map(async (entry) => {
    const address = optionsAddress(entry);
    const options = address ? await fetchOptions(entry, address) : readInlineOptions(entry);
    if (options[0]) putOptions(entry, options);
    else if (address) dropOptions(entry);
    if (options[0] && entry.cells.has('dependsOn')) dependent.set(entry, options);
  }));
  return (reading) => {
    for (const line of reading.lines) {
      const options = dependent.get(line.entry);
      if (options && line.field.enum) addDependency(line, options, reading);
    }
  };
}

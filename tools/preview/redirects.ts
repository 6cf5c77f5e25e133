import type { Row } from '../content/sheet/workbook.ts';
import { isPlain, withoutPlain, withPlain } from './page-path.ts';
import type { Site } from './site.ts';

const OWN_ORIGIN = 'http://site.invalid';
const tables = new WeakMap<Row[], Map<string, URL>>();

function addressIn(row: Row, column: string): URL | undefined {
  const cell = Object.entries(row).find(([name]) => name.toLowerCase() === column)?.[1];
  return typeof cell === 'string' && cell && URL.canParse(cell, OWN_ORIGIN) ? new URL(cell, OWN_ORIGIN) : undefined;
}

function readTable(rows: Row[], site: Site): Map<string, URL> {
  const table = new Map<string, URL>();
  for (const row of rows) {
    const [source, destination] = [addressIn(row, 'source'), addressIn(row, 'destination')];
    if (source && destination && destination.href !== OWN_ORIGIN + source.pathname) {
      table.set(source.pathname, destination);
    } else {
      site.warn(`The redirect ${JSON.stringify(row)} is ignored: it needs a Source and a different Destination.`);
    }
  }
  return table;
}

/** Where the redirects sheet sends a path, which is given as it stands in a URL. */
export async function findRedirect(site: Site, path: string): Promise<string | undefined> {
  const rows = await site.rows('/redirects.json');
  const table = tables.get(rows) ?? readTable(rows, site);
  tables.set(rows, table);
  const destination = table.get(withoutPlain(path));
  if (destination?.origin !== OWN_ORIGIN) return destination?.href;
  const { pathname, search, hash } = destination;
  return (isPlain(path) ? withPlain(pathname) : pathname) + search + hash;
}

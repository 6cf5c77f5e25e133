// Options that a Form table takes from a sheet.
import type { Report } from '../definition/problems.ts';
import type { FieldDefinition } from '../definition/types.ts';
import { isRecord, toKey, toList, toText } from '../definition/values.ts';
import { fetchText } from './fetch.ts';

const PAGE_SIZE = 1000;
const MAX_ROWS = 100_000;

/** Pages until a page comes back short: a sheet's `total` is often wrong. */
async function fetchRows(address: string): Promise<unknown[]> {
  const url = new URL(address, location.href);
  const rows: unknown[] = [];
  for (;;) {
    const reply: unknown = JSON.parse(await fetchText(url));
    const sheet = isRecord(reply) && (reply[toText(toList(reply[':names'])[0])] ?? reply);
    // A plain file ignores `offset`, and would repeat itself.
    if (!isRecord(sheet) || (rows.length && !sheet.offset)) return rows;
    const page = toList(sheet.data);
    for (const row of page) rows.push(row);
    if (page.length !== PAGE_SIZE || url.searchParams.has('limit') || rows.length >= MAX_ROWS) return rows;
    url.searchParams.set('offset', String(Number(url.searchParams.get('offset')) + PAGE_SIZE));
  }
}

function toOption(row: unknown): [value: string, name: string][] {
  if (!isRecord(row)) return [];
  const cells = new Map(Object.entries(row).map(([key, cell]) => [toKey(key), toText(cell).trim()]));
  const [value, name] = [cells.get('value'), cells.get('option') ?? cells.get('label')];
  const [first, last = first] = [value, name].filter(Boolean);
  return first && last ? [[first, last]] : [];
}

export async function loadOptions(fields: FieldDefinition[], report: Report): Promise<void> {
  await Promise.all(fields.map(async (field) => {
    const address = toText(field.properties?.options);
    const options = (await fetchRows(address).catch(() => [])).flatMap(toOption);
    if (options.length) {
      field.enum = options.map(([value]) => value);
      field.enumNames = options.map(([, name]) => name);
    } else {
      report('options-link', address, { field: field.name });
      const choices = { type: undefined, enum: undefined, enforceEnum: false, minItems: undefined, default: undefined };
      Object.assign(field, choices, { fieldType: 'text-input' });
    }
  }));
}

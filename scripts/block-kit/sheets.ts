export type Row = Partial<Record<string, string>>;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

const toText = (value: unknown): string => (typeof value === 'string' ? value.trim() : JSON.stringify(value));

function readRow(row: Record<string, unknown>): Row {
  const cells = Object.entries(row).filter(([, value]) => value !== null);
  return Object.fromEntries(cells.map(([name, value]) => [name.toLowerCase().replace(/[\s_-]/g, ''), toText(value)]));
}

/** Of a workbook with several sheets, the first. */
function findSheet(json: unknown): { data: unknown[]; total: number; offset: unknown } {
  const names = isObject(json) && json[':names'];
  const sheet = isObject(json) && Array.isArray(names) ? json[String(names[0])] : json;
  if (!isObject(sheet) || !Array.isArray(sheet.data)) throw new Error('It is not a sheet');
  return { data: sheet.data, total: Number(sheet.total), offset: sheet.offset };
}

/** Every row of a sheet, in as many requests as it takes. Cells are text; `Last Modified` is named `lastmodified`. */
export async function fetchRows(address: string): Promise<Row[]> {
  const url = new URL(address, location.href);
  // A link that picks its own rows is taken at its word.
  const isWindow = url.searchParams.has('limit') || url.searchParams.has('offset');
  let rows: unknown[] = [];
  for (let next = address; next;) {
    const response = await fetch(next);
    if (!response.ok) throw new Error(`Could not load ${address}`);
    const { data, total, offset } = findSheet(await response.json());
    // A static file answers every offset with the same rows.
    if (rows.length && offset !== rows.length) break;
    rows = rows.concat(data);
    url.searchParams.set('offset', String(rows.length));
    next = !isWindow && data.length && rows.length < total ? url.href : '';
  }
  return rows.filter(isObject).map(readRow);
}

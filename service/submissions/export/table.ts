import { isValues, type Submission } from '../submission.ts';

export type Cell = string | number | boolean | null;

/** Lists the same submissions each time that it is called, and perhaps newer ones after them. */
export type Listing = () => AsyncIterable<Submission> | Iterable<Submission>;

interface Field {
  /** Tells the field `a.b` from the field `b` in the group `a`. */
  key: string;
  title: string;
  cell: Cell;
}

const OWN_COLUMNS = ['id', 'form', 'receivedAt', 'spam'] as const;

const isPlain = (value: unknown): value is Cell => value === null || typeof value !== 'object';

function toCell(value: unknown): Cell {
  if (isPlain(value)) return value;
  const isSimpleList = Array.isArray(value) && value.every((item) => isPlain(item) && !String(item).includes(','));
  return isSimpleList ? value.join(', ') : JSON.stringify(value);
}

export function flatten(value: unknown, path: string[]): Field[] {
  if (isValues(value)) return Object.entries(value).flatMap(([name, child]) => flatten(child, [...path, name]));
  return [{ key: JSON.stringify(path), title: path.join('.'), cell: toCell(value) }];
}

/** Text that is too long for one cell goes on in further columns. */
function splitLong(field: Field, cellLength: number): Field[] {
  const { key, title, cell } = field;
  if (typeof cell !== 'string' || cell.length <= cellLength) return [field];
  const endsInsideCharacter = (cell.codePointAt(cellLength - 1) ?? 0) > 0xFFFF;
  const end = endsInsideCharacter ? cellLength - 1 : cellLength;
  const rest = { key: `${key}+`, title, cell: cell.slice(end) };
  return [{ key, title, cell: cell.slice(0, end) }, ...splitLong(rest, cellLength)];
}

function fieldsOf({ data, files }: Submission, cellLength: number): Field[] {
  const stored = files.map(({ field, name, path }) => `${field}: ${name} (${path})`).join('\n');
  return [...flatten(data, []), ...stored ? [{ key: 'files', title: 'files', cell: stored }] : []]
    .flatMap((field) => splitLong(field, cellLength));
}

export function numberRepeats(titles: string[]): string[] {
  const taken = new Set<string>();
  for (const title of titles) {
    let unique = title;
    for (let count = 2; taken.has(unique); count += 1) unique = `${title} (${count})`;
    taken.add(unique);
  }
  return [...taken];
}

/** A header and a row for each submission. Goes through them twice, first for the columns, so as to hold none. */
export async function* tabulate(list: Listing, cellLength = Infinity): AsyncGenerator<Cell[]> {
  const columns = new Map<string, string>();
  let lastId = '';
  for await (const submission of list()) {
    for (const { key, title } of fieldsOf(submission, cellLength)) columns.set(key, title.slice(0, 1000));
    lastId = submission.id;
  }
  yield numberRepeats([...OWN_COLUMNS, ...columns.values()]);

  for await (const submission of list()) {
    if (submission.id > lastId) return;
    const cells = new Map(fieldsOf(submission, cellLength).map(({ key, cell }) => [key, cell]));
    yield [...OWN_COLUMNS.map((name) => submission[name]), ...[...columns.keys()].map((key) => cells.get(key) ?? null)];
  }
}

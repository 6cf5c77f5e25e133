import type { Insertable, Kysely } from 'kysely';
import { v7 as timeOrderedId } from 'uuid';
import { searchText } from '../search.ts';
import type { Arrival, StoredFile } from '../submission.ts';
import type { Database, Tables } from './schema.ts';

export interface Receipt {
  id: string;
  /** The form had seen the key, so nothing was stored, and the id is the earlier submission's. */
  repeated: boolean;
}

type Entry = Arrival & { id: string };

const toRow = (entry: Entry): Insertable<Tables['submissions']> => ({
  id: entry.id,
  form: entry.form,
  received_at: new Date().toISOString(),
  spam_reason: entry.spamReason ?? null,
  idempotency_key: entry.idempotencyKey ?? null,
  data: JSON.stringify(entry.data),
  search_text: searchText(entry),
});

/** Instances that take the same keys in the same order cannot deadlock. */
function byKey({ idempotencyKey: a = '', form: formA }: Entry, { idempotencyKey: b = '', form: formB }: Entry): number {
  return a === b ? Number(formA > formB) - Number(formA < formB) : Number(a > b) - Number(a < b);
}

async function attachFiles(db: Kysely<Tables>, id: string, files: StoredFile[]): Promise<void> {
  await db.insertInto('files').values(files.map(({ field, name, mediaType, size, sha256, path }, position) => (
    { submission_id: id, position, field, name, media_type: mediaType, size, sha256, path }
  ))).execute();
  await db.deleteFrom('loose_files').where('path', 'in', files.map(({ path }) => path)).execute();
}

async function earlierId(db: Kysely<Tables>, { form, idempotencyKey }: Entry): Promise<string> {
  const { id } = await db.selectFrom('submissions').select('id')
    .where('form', '=', form).where('idempotency_key', '=', idempotencyKey ?? null).executeTakeFirstOrThrow();
  return id;
}

const targetsOf = ({ targets, spamReason }: Arrival): string[] => (spamReason === undefined ? targets : []);

async function insertAll({ db, now }: Database, arrivals: Arrival[]): Promise<Receipt[]> {
  const entries = arrivals.map((arrival) => ({ ...arrival, id: timeOrderedId() }));
  const inserted = await db.insertInto('submissions').values(entries.toSorted(byKey).map(toRow))
    .onConflict((conflict) => conflict.columns(['form', 'idempotency_key']).doNothing())
    .returning('id').execute();
  const newIds = new Set(inserted.map(({ id }) => id));

  const deliveries = entries.filter(({ id }) => newIds.has(id))
    .flatMap((entry) => targetsOf(entry).map((target) => ({ submission_id: entry.id, target, due_at: now })));
  if (deliveries.length) await db.insertInto('deliveries').values(deliveries).execute();

  const receipts: Receipt[] = [];
  for (const entry of entries) {
    const repeated = !newIds.has(entry.id);
    if (!repeated && entry.files.length) await attachFiles(db, entry.id, entry.files);
    receipts.push({ id: repeated ? await earlierId(db, entry) : entry.id, repeated });
  }
  return receipts;
}

/** Stores submissions, their files' rows and their deliveries in one commit. */
export function insertSubmissions(database: Database, arrivals: Arrival[]): Promise<Receipt[]> {
  const isOneStatement = arrivals.every((arrival) => !arrival.files.length && !targetsOf(arrival).length);
  if (isOneStatement) return insertAll(database, arrivals);
  return database.db.transaction().execute((db) => insertAll({ ...database, db }, arrivals));
}

import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Kysely, Selectable } from 'kysely';
import { v7 as timeOrderedId } from 'uuid';
import type { Tables } from './schema.ts';
import { openSqlite } from './sqlite.ts';
import { isValues, type Payload, type StoredFile, type Submission } from './submission.ts';
import { Uploads } from './uploads.ts';

const DATABASE_FILE = 'submissions.db';
const BATCH = 200;

function toFile({ field, name, media_type: mediaType, size, sha256, path }: Tables['files']): StoredFile {
  return { field, name, mediaType, size: Number(size), sha256, path };
}

function toSubmission(row: Selectable<Tables['submissions']>, files: Tables['files'][]): Submission {
  const data: unknown = JSON.parse(row.data);
  if (!isValues(data)) throw new Error(`The values of submission ${row.id} are damaged.`);
  return {
    id: row.id,
    form: row.form,
    receivedAt: row.received_at,
    spam: row.spam === 1,
    data,
    files: files.filter((file) => file.submission_id === row.id).map(toFile),
  };
}

async function insert(db: Kysely<Tables>, id: string, form: string, payload: Payload, key?: string): Promise<string> {
  const data = JSON.stringify(payload.data);
  const { numInsertedOrUpdatedRows: inserted } = await db.insertInto('submissions')
    .values({ id, form, received_at: new Date().toISOString(), idempotency_key: key, data })
    .onConflict((conflict) => conflict.columns(['form', 'idempotency_key']).doNothing())
    .executeTakeFirstOrThrow();
  if (!inserted) {
    const earlier = await db.selectFrom('submissions').select('id')
      .where('form', '=', form).where('idempotency_key', '=', key ?? null).executeTakeFirstOrThrow();
    return earlier.id;
  }
  const files = payload.files.map(({ mediaType, ...file }, position) => (
    { ...file, submission_id: id, position, media_type: mediaType }
  ));
  if (files.length) await db.insertInto('files').values(files).execute();
  return id;
}

/** The submissions in a data folder. */
export class SubmissionStore {
  readonly uploads: Uploads;
  readonly #db: Kysely<Tables>;

  constructor(db: Kysely<Tables>, uploads: Uploads) {
    this.#db = db;
    this.uploads = uploads;
  }

  static existsIn(folder: string): boolean {
    return existsSync(join(folder, DATABASE_FILE));
  }

  /** Creates what is missing. */
  static async open(folder: string): Promise<SubmissionStore> {
    try {
      const created = await mkdir(folder, { recursive: true, mode: 0o700 });
      // What is committed to a site's repository is public.
      if (created) await writeFile(join(folder, '.gitignore'), '*\n');
      return new SubmissionStore(await openSqlite(resolve(folder, DATABASE_FILE)), new Uploads(folder));
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`The data folder ${resolve(folder)} cannot be opened: ${reason}.`, { cause });
    }
  }

  /** Resolves to the submission's id once it is durable. A key that the form has seen gives the earlier id instead. */
  async add(form: string, payload: Payload, key?: string): Promise<string> {
    const id = timeOrderedId();
    // If this fails the files stay: a commit that reports an error may still have happened.
    const storedId = await this.#db.transaction().execute((db) => insert(db, id, form, payload, key));
    if (storedId !== id) await this.uploads.remove(payload.files);
    return storedId;
  }

  /** Submissions from oldest to newest, read a batch at a time. */
  async* list(form?: string): AsyncGenerator<Submission> {
    const all = this.#db.selectFrom('submissions').selectAll().orderBy('id').limit(BATCH);
    const wanted = form === undefined ? all : all.where('form', '=', form);
    for (let after = ''; ;) {
      const rows = await wanted.where('id', '>', after).execute();
      const last = rows.at(-1);
      if (!last) return;
      const files = await this.#db.selectFrom('files').selectAll()
        .where('submission_id', 'in', rows.map(({ id }) => id)).orderBy('position').execute();
      yield* rows.map((row) => toSubmission(row, files));
      after = last.id;
    }
  }

  close(): Promise<void> {
    return this.#db.destroy();
  }
}

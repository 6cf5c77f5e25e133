import { randomUUID } from 'node:crypto';
import type { Readable } from 'node:stream';
import { sql } from 'kysely';
import type { Database } from '../database/schema.ts';
import { reasonOf, type Log } from '../log.ts';
import type { StoredFile } from '../submission.ts';
import type { FileStore, Measure } from './file-store.ts';

type Located = Pick<StoredFile, 'path'>;

/** Far longer than the server lets a request last, so that a sweep never takes a file that is still coming in. */
const LOOSE_MS = 2 * 60 * 60 * 1000;
const SWEPT_AT_ONCE = 20;

/**
 * Visitors' files, under generated names. A file is listed as loose before it is written, and until a submission owns
 * it. So a sweep finds whatever a crash left, and never touches a file that this database did not make.
 */
export class Uploads {
  readonly #database: Database;
  readonly #files: FileStore;
  readonly #log: Log;

  constructor(database: Database, files: FileStore, log: Log) {
    this.#database = database;
    this.#files = files;
    this.#log = log;
  }

  /** Resolves once the file is durable. */
  async save(content: AsyncIterable<Buffer>): Promise<Located & Measure> {
    const { db, now } = this.#database;
    const path = `uploads/${randomUUID()}`;
    await db.insertInto('loose_files').values({ path, remove_at: sql`${now} + ${LOOSE_MS}` }).execute();
    try {
      return { path, ...await this.#files.write(path, content) };
    } catch (error) {
      await this.discard([{ path }]);
      throw error;
    }
  }

  open({ path }: Located): Promise<Readable> {
    return this.#files.read(path);
  }

  /** Removes loose files. Never fails: what cannot go now goes with a later sweep. */
  async discard(files: Located[]): Promise<void> {
    await Promise.all(files.map((file) => this.#remove(file)));
  }

  /** Removes the loose files whose time has come. */
  async sweep(signal?: AbortSignal): Promise<void> {
    const { db, now } = this.#database;
    const due = db.selectFrom('loose_files').select('path').where('remove_at', '<=', now)
      .orderBy('path').limit(SWEPT_AT_ONCE);
    let after: string | undefined = '';
    while (after !== undefined && !signal?.aborted) {
      const files: Located[] = await due.where('path', '>', after).execute();
      await this.discard(files);
      after = files.at(-1)?.path;
    }
  }

  async #remove({ path }: Located): Promise<void> {
    try {
      await this.#files.remove(path);
      await this.#database.db.deleteFrom('loose_files').where('path', '=', path).execute();
    } catch (error) {
      this.#log.warn({ path, reason: reasonOf(error) }, 'A file could not be removed yet');
    }
  }
}

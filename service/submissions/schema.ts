import { Migrator, type Generated, type Kysely, type Migration } from 'kysely';
import * as submissions from './migrations/001-submissions.ts';

/** The tables after every migration. Their types mean the same in SQLite and PostgreSQL. */
export interface Tables {
  submissions: {
    /** A version 7 UUID, so that ids sort by time. */
    id: string;
    form: string;
    received_at: string;
    spam: Generated<0 | 1>;
    idempotency_key: string | null;
    /** JSON as text, which keeps the order of the fields. */
    data: string;
  };
  files: {
    submission_id: string;
    position: number;
    field: string;
    name: string;
    media_type: string;
    /** PostgreSQL gives a bigint as text. */
    size: number | string;
    sha256: string;
    path: string;
  };
}

/** A migration that has been released never changes: add the next. */
const MIGRATIONS: Record<string, Migration> = {
  '001-submissions': submissions,
};

export async function migrate(db: Kysely<Tables>): Promise<void> {
  const migrator = new Migrator({ db, provider: { getMigrations: () => Promise.resolve(MIGRATIONS) } });
  const { error } = await migrator.migrateToLatest();
  if (!error) return;
  const message = error instanceof Error ? error.message : 'a migration failed';
  throw new Error(message.startsWith('corrupted migrations') ? 'a later release of Formwork wrote it' : message);
}

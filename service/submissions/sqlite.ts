import { Kysely, SqliteDialect } from 'kysely';
import Database from 'libsql';
import { migrate, type Tables } from './schema.ts';

const SETTINGS = ['busy_timeout = 5000', 'journal_mode = WAL', 'synchronous = FULL', 'foreign_keys = ON'];

/** Opens or creates a database, with every migration applied. A commit is on disk when it returns. */
export async function openSqlite(file: string): Promise<Kysely<Tables>> {
  const database = new Database(file);
  try {
    for (const setting of SETTINGS) database.exec(`PRAGMA ${setting}`);
    const db = new Kysely<Tables>({ dialect: new SqliteDialect({ database }) });
    // On SQLite, kysely neither wraps migrations in a transaction nor locks out other processes.
    database.exec('BEGIN IMMEDIATE');
    await migrate(db);
    database.exec('COMMIT');
    return db;
  } catch (error) {
    database.close();
    throw error;
  }
}

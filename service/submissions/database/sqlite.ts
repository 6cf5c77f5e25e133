import { setTimeout } from 'node:timers/promises';
import { Kysely, sql, SqliteDialect } from 'kysely';
import Libsql from 'libsql';
import { adaptLibsql } from './libsql.ts';
import { migrate, type Database, type Tables } from './schema.ts';

const BUSY_MS = 5000;
const SETTINGS = [`busy_timeout = ${BUSY_MS}`, 'synchronous = FULL', 'foreign_keys = ON', 'secure_delete = ON'];

/** SQLite does not wait for this lock, so it fails when two processes create one database together. */
async function useWriteAheadLog(database: Libsql.Database): Promise<void> {
  const deadline = Date.now() + BUSY_MS;
  for (;;) {
    try {
      database.exec('PRAGMA journal_mode = WAL');
      return;
    } catch (error) {
      const isBusy = error instanceof Libsql.SqliteError && error.code === 'SQLITE_BUSY';
      if (!isBusy || Date.now() > deadline) throw error;
      await setTimeout(20);
    }
  }
}

/** A commit is on disk when it returns. */
export async function openSqlite(file: string): Promise<Database> {
  const database = new Libsql(file);
  try {
    for (const setting of SETTINGS) database.exec(`PRAGMA ${setting}`);
    await useWriteAheadLog(database);
    const db = new Kysely<Tables>({ dialect: new SqliteDialect({ database: adaptLibsql(database) }) });
    // On SQLite, kysely neither wraps migrations in a transaction nor locks out other processes.
    database.exec('BEGIN IMMEDIATE');
    await migrate(db);
    database.exec('COMMIT');
    return { db, now: sql`cast(unixepoch('subsec') * 1000 as integer)`, locksRows: false };
  } catch (error) {
    database.close();
    throw error;
  }
}

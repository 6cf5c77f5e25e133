import { setTimeout } from 'node:timers/promises';
import { Kysely, sql, SqliteDialect, type SqliteDatabase, type SqliteStatement } from 'kysely';
import Libsql from 'libsql';
import { migrate, type Database, type Tables } from './schema.ts';

const BUSY_MS = 5000;
const SETTINGS = [`busy_timeout = ${BUSY_MS}`, 'synchronous = FULL', 'foreign_keys = ON', 'secure_delete = ON'];
const CACHED_STATEMENTS = 500;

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

/** A statement's memory is hidden from the garbage collector, so one for each query would pile up. */
function reusingStatements(database: Libsql.Database): SqliteDatabase {
  const statements = new Map<string, SqliteStatement>();
  return {
    close: () => database.close(),
    get inTransaction() {
      return database.inTransaction;
    },
    prepare(text) {
      if (statements.size >= CACHED_STATEMENTS) statements.clear();
      const statement = statements.get(text) ?? database.prepare(text);
      statements.set(text, statement);
      return statement;
    },
  };
}

/** A commit is on disk when it returns. */
export async function openSqlite(file: string): Promise<Database> {
  const database = new Libsql(file);
  try {
    for (const setting of SETTINGS) database.exec(`PRAGMA ${setting}`);
    await useWriteAheadLog(database);
    const db = new Kysely<Tables>({ dialect: new SqliteDialect({ database: reusingStatements(database) }) });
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

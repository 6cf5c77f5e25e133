import type { SqliteDatabase, SqliteStatement } from 'kysely';
import type Libsql from 'libsql';

const CACHED_STATEMENTS = 500;
const BEGIN = 'BEGIN IMMEDIATE';

/**
 * A prepared statement that finds the database locked stays unfinished in libsql, and SQLite then silently puts off
 * every later automatic commit. So writes get the lock through `exec`, which cleans up, and commit explicitly.
 */
function underLock<Result>(database: Libsql.Database, write: () => Result): Result {
  const isOpen = (): boolean => database.inTransaction;
  if (isOpen()) return write();
  database.exec(BEGIN);
  try {
    const result = write();
    database.exec('COMMIT');
    return result;
  } finally {
    if (isOpen()) database.exec('ROLLBACK');
  }
}

function prepare(database: Libsql.Database, text: string): SqliteStatement {
  const statement: SqliteStatement = database.prepare(text);
  if (/^(select|pragma|commit|rollback)\b/.test(text)) return statement;
  const begin = (): ReturnType<SqliteStatement['run']> => {
    database.exec(BEGIN);
    return { changes: 0, lastInsertRowid: 0 };
  };
  return {
    reader: statement.reader,
    all: (values) => underLock(database, () => statement.all(values)),
    run: text === 'begin' ? begin : (values) => underLock(database, () => statement.run(values)),
    iterate: (values) => underLock(database, () => statement.all(values)).values(),
  };
}

/** A libsql connection, made safe for kysely. */
export function adaptLibsql(database: Libsql.Database): SqliteDatabase {
  // A statement's memory is hidden from the garbage collector, so one for each query would pile up.
  const statements = new Map<string, SqliteStatement>();
  return {
    close: () => database.close(),
    get inTransaction() {
      return database.inTransaction;
    },
    prepare(text) {
      if (statements.size >= CACHED_STATEMENTS) statements.clear();
      const statement = statements.get(text) ?? prepare(database, text);
      statements.set(text, statement);
      return statement;
    },
  };
}

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { cannotOpen, createDataFolder } from '../data-folder.ts';
import { reasonOf } from '../log.ts';
import type { Database } from './schema.ts';

const fileIn = (folder: string): string => resolve(folder, 'submissions.db');

export const hasDatabase = (folder: string): boolean => existsSync(fileIn(folder));

/** PostgreSQL where there is an address, and otherwise SQLite in the folder. Creates what is missing. */
export async function openDatabase(folder: string, url?: string): Promise<Database> {
  if (url) {
    const { openPostgres } = await import('./postgres.ts');
    return openPostgres(url).catch((cause: unknown) => {
      throw new Error(`The database that DATABASE_URL names cannot be opened: ${reasonOf(cause)}.`, { cause });
    });
  }
  await createDataFolder(folder);
  const { openSqlite } = await import('./sqlite.ts');
  return openSqlite(fileIn(folder)).catch((cause: unknown) => {
    throw cannotOpen(folder, cause);
  });
}

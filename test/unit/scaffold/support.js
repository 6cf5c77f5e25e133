import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { listFiles } from '../../../tools/scaffold/files.ts';

export const read = (folder, path) => readFile(join(folder, path), 'utf8');

/** Every file's text, by its path. */
export async function snapshot(folder) {
  const paths = (await listFiles(folder, '.')).map((path) => path.slice(2));
  return Object.fromEntries(await Promise.all(paths.map(async (path) => [path, await read(folder, path)])));
}

import { readFile, stat } from 'node:fs/promises';
import { isAbsolute, relative, sep } from 'node:path';

export const MEGABYTE = 1024 * 1024;

/** Whether `path` is the folder itself or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

export async function readLimited(file: string, megabytes: number): Promise<Buffer> {
  const { size } = await stat(file);
  if (size > megabytes * MEGABYTE) throw new Error(`The file is over ${megabytes} MB, the limit for its kind.`);
  return readFile(file);
}

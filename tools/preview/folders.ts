import { realpath, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { isWithin } from '../content/file.ts';

/** Real, absolute paths. */
export interface Folders {
  root: string;
  content: string;
  data: string;
}

async function existingFolder(role: string, path: string): Promise<string> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats) throw new Error(`The ${role} folder ${resolve(path)} does not exist.`);
  if (!stats.isDirectory()) throw new Error(`The ${role} folder ${resolve(path)} is a file.`);
  return realpath(path);
}

/** Refuses folders that overlap in a way that would serve private files. The data folder need not exist. */
export async function checkFolders(given: Folders): Promise<Omit<Folders, 'data'>> {
  const root = await existingFolder('site', given.root);
  const content = await existingFolder('content', given.content);
  if (isWithin(content, root)) {
    throw new Error(`The content folder ${content} holds the site's code. Keep documents in a folder of their own.`);
  }
  const data = await realpath(given.data).catch(() => undefined);
  if (data === root || data === content) {
    throw new Error(`The data folder ${data} is also served. Keep submissions in a folder of their own.`);
  }
  return { root, content };
}

/** The data folder, when it lies inside a folder that is served. */
export const dataWithin = (folder: string, data: string): string | undefined => (
  isWithin(folder, data) ? data : undefined
);

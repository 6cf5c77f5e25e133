import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { reasonOf } from './log.ts';

export const cannotOpen = (folder: string, cause: unknown): Error => (
  new Error(`The data folder ${resolve(folder)} cannot be opened: ${reasonOf(cause)}.`, { cause })
);

export async function createDataFolder(folder: string): Promise<void> {
  try {
    const created = await mkdir(folder, { recursive: true, mode: 0o700 });
    // What is committed to a site's repository is public.
    if (created) await writeFile(join(folder, '.gitignore'), '*\n');
  } catch (cause) {
    throw cannotOpen(folder, cause);
  }
}

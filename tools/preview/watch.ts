import type { Stats } from 'node:fs';
import { join } from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import { messageOf } from '../content/error.ts';
import { isExampleFile } from '../gallery/example.ts';
import { IGNORE_FILE } from './code-folder.ts';
import type { Site } from './site.ts';

/** Reports the time of each change to something that the site serves. */
export async function watchSite(site: Site, onChange: (at: number) => void): Promise<FSWatcher> {
  const { code, content } = site;
  const ignoreFile = join(code.root, IGNORE_FILE);
  const alwaysCounts = (file: string): boolean => (
    file === ignoreFile || content.includes(file) || isExampleFile(code.root, file)
  );
  const warn = (error: unknown): void => site.warn(`Live reload may miss changes: ${messageOf(error)}`);
  const report = async (file: string, stats?: Stats): Promise<void> => {
    const at = stats?.ctimeMs ?? Date.now();
    if (alwaysCounts(file) || await code.serves(file)) onChange(at);
  };

  const watcher = watch([code.root, content.root], {
    ignoreInitial: true,
    alwaysStat: true,
    followSymlinks: false,
    ignored: (file) => !(join(file) === code.root || alwaysCounts(join(file)) || code.includes(file)),
  });
  watcher.on('all', (_event, file, stats) => void report(file, stats).catch(warn)).on('error', warn);
  await new Promise<void>((resolve) => watcher.once('ready', resolve));
  return watcher;
}

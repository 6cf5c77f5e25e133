import { mkdir, open, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { writeAndMeasure, type FileStore } from './file-store.ts';

/** A new file survives a power cut only once its folder has been flushed too. Windows has no such step. */
async function flushFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

export const diskStore = (dataFolder: string): FileStore => ({
  async write(path, content) {
    const file = join(dataFolder, path);
    if (await mkdir(dirname(file), { recursive: true, mode: 0o700 })) await flushFolder(dataFolder);
    const handle = await open(file, 'ax', 0o600);
    try {
      const measure = await writeAndMeasure(handle, content);
      await handle.sync();
      await flushFolder(dirname(file));
      return measure;
    } finally {
      await handle.close();
    }
  },
  read: async (path) => (await open(join(dataFolder, path))).createReadStream(),
  remove: (path) => rm(join(dataFolder, path), { force: true }),
});

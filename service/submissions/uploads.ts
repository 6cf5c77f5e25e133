import { createHash, randomUUID } from 'node:crypto';
import { mkdir, open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { StoredFile } from './submission.ts';

export type SavedFile = Pick<StoredFile, 'path' | 'size' | 'sha256'>;

const FOLDER = 'uploads';

/** A new file survives a power cut only once its folder has been flushed too. Windows has no such step. */
async function flushFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

/** Visitors' files, on disk under generated names. */
export class Uploads {
  readonly #dataFolder: string;

  constructor(dataFolder: string) {
    this.#dataFolder = dataFolder;
  }

  /** Resolves once the file is durable. Leaves nothing behind if it fails. */
  async save(content: AsyncIterable<Buffer>): Promise<SavedFile> {
    const folder = join(this.#dataFolder, FOLDER);
    if (await mkdir(folder, { recursive: true, mode: 0o700 })) await flushFolder(this.#dataFolder);
    const path = `${FOLDER}/${randomUUID()}`;
    const handle = await open(join(this.#dataFolder, path), 'ax', 0o600);
    const hash = createHash('sha256');
    let size = 0;
    try {
      for await (const chunk of content) {
        hash.update(chunk);
        size += chunk.length;
        await handle.appendFile(chunk);
      }
      await handle.sync();
      await flushFolder(folder);
    } catch (error) {
      await this.remove([{ path }]);
      throw error;
    } finally {
      await handle.close();
    }
    return { path, size, sha256: hash.digest('hex') };
  }

  async remove(files: Pick<StoredFile, 'path'>[]): Promise<void> {
    await Promise.all(files.map(({ path }) => rm(join(this.#dataFolder, path), { force: true })));
  }
}

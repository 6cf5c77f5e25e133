import { createHash } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import type { StoredFile } from '../submission.ts';

export type Measure = Pick<StoredFile, 'size' | 'sha256'>;

/** A place for visitors' files. */
export interface FileStore {
  /** Resolves once the file is durable. */
  write(path: string, content: AsyncIterable<Buffer>): Promise<Measure>;
  read(path: string): Promise<Readable>;
  /** A file that is not there is no error. */
  remove(path: string): Promise<void>;
}

export async function writeAndMeasure(handle: FileHandle, content: AsyncIterable<Buffer>): Promise<Measure> {
  const hash = createHash('sha256');
  let size = 0;
  for await (const chunk of content) {
    hash.update(chunk);
    size += chunk.length;
    await handle.appendFile(chunk);
  }
  return { size, sha256: hash.digest('hex') };
}

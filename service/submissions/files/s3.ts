import { randomUUID } from 'node:crypto';
import { open, unlink, type FileHandle } from 'node:fs/promises';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { AwsV4Signer } from 'aws4fetch';
import { reasonOf } from '../log.ts';
import { writeAndMeasure, type FileStore, type Measure } from './file-store.ts';

export interface Bucket {
  /** The bucket's address, with any folder in it. */
  url: string;
  region: string;
  accessKeyId: string;
  secretAccessKey: string;
  sessionToken?: string;
}

interface Upload extends Measure {
  handle: FileHandle;
}

const SILENCE_MS = 30_000;
const RETRY_WAITS_MS = [200, 1000];
const CHUNK_BYTES = 64 * 1024;

/** Unlike a read stream, this leaves the handle open for another attempt. */
async function* contentOf({ handle, size }: Upload): AsyncGenerator<Buffer> {
  for (let position = 0; position < size; position += CHUNK_BYTES) {
    const { buffer, bytesRead } = await handle.read({ buffer: Buffer.allocUnsafe(CHUNK_BYTES), position });
    yield buffer.subarray(0, bytesRead);
  }
}

async function attempt(bucket: Bucket, method: string, path: string, upload?: Upload): Promise<IncomingMessage> {
  const { url, headers } = await new AwsV4Signer({
    ...bucket,
    service: 's3',
    method,
    url: `${bucket.url.replace(/\/$/, '')}/${path}`,
    // The store compares the content with this signed hash, so a damaged upload is refused.
    headers: upload && { 'content-length': String(upload.size), 'x-amz-content-sha256': upload.sha256 },
  }).sign();
  return new Promise((resolve, reject) => {
    const options = { method, headers: Object.fromEntries(headers), timeout: SILENCE_MS };
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, options, resolve);
    request.on('error', reject).on('timeout', () => request.destroy(new Error('it fell silent')));
    pipeline(upload ? contentOf(upload) : [], request).catch(reject);
  });
}

class BucketRefusal extends Error {
  readonly mayPass: boolean;

  constructor(status: number, xml: string) {
    super(`it answered ${status} (${/<Code>(\w+)</.exec(xml)?.[1] ?? 'no code'})`);
    this.mayPass = status >= 500 || status === 429;
  }
}

async function send(bucket: Bucket, method: string, path: string, upload?: Upload): Promise<IncomingMessage> {
  const waits = [...RETRY_WAITS_MS];
  for (;;) {
    try {
      const reply = await attempt(bucket, method, path, upload);
      const { statusCode: status = 500 } = reply;
      // Some stores answer 404 to the removal of a file that is already gone.
      if (status < 300 || (status === 404 && method === 'DELETE')) return reply;
      throw new BucketRefusal(status, await text(reply));
    } catch (cause) {
      const wait = cause instanceof BucketRefusal && !cause.mayPass ? undefined : waits.shift();
      if (!wait) throw new Error(`The bucket failed a ${method}: ${reasonOf(cause)}`, { cause });
      await setTimeout(wait);
    }
  }
}

/** A file with no name, so that not even a crash leaves it behind. */
async function openScratchFile(): Promise<FileHandle> {
  const file = join(tmpdir(), `formwork-${randomUUID()}`);
  const handle = await open(file, 'ax+', 0o600);
  await unlink(file);
  return handle;
}

export const s3Store = (bucket: Bucket): FileStore => ({
  // A PUT must state its length, which a part of a request does not tell, so the file is spooled first.
  async write(path, content) {
    const handle = await openScratchFile();
    try {
      const measure = await writeAndMeasure(handle, content);
      (await send(bucket, 'PUT', path, { ...measure, handle })).resume();
      return measure;
    } finally {
      await handle.close();
    }
  },
  read: (path) => send(bucket, 'GET', path),
  async remove(path) {
    (await send(bucket, 'DELETE', path)).resume();
  },
});

import { createHash } from 'node:crypto';
import { brotliCompressSync } from 'node:zlib';

const compressed = new Map<string, Buffer>();

/** Quality 11 takes seconds for a large script, so each body is compressed once. */
export function brotli(body: Buffer): Buffer {
  const key = createHash('sha1').update(body).digest('hex');
  const result = compressed.get(key) ?? brotliCompressSync(body);
  compressed.set(key, result);
  return result;
}

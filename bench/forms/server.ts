import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { createHttpServer } from '../../service/http-server.ts';
import { brotli } from '../support/brotli.ts';

export interface Served {
  origin: string;
  /** Every request so far, with no body if it was a 404. */
  requests: { path: string; body?: Buffer }[];
  close(): Promise<void>;
}

/** Cross-origin isolation makes the page's clock tick in 5 µs steps, where it would take 100. */
const ISOLATION = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

const files = new Map<string, Buffer | undefined>();

/** Once only, so that a run measures one build and never the disk. */
export async function readOnce(file: string): Promise<Buffer | undefined> {
  if (!files.has(file)) files.set(file, await readFile(file).catch(() => undefined));
  return files.get(file);
}

/** Serves these texts by path, and every other path from the folder. */
export async function serve(root: string, texts: Record<string, string>, isCompressed: boolean): Promise<Served> {
  const requests: Served['requests'] = [];
  const http = createHttpServer({
    async fetch({ url }) {
      const path = new URL(url).pathname;
      const text = texts[path];
      const body = text === undefined ? await readOnce(join(root, path)) : Buffer.from(text);
      requests.push({ path, body });
      if (!body) return new Response('', { status: 404 });
      const headers = new Headers({ ...ISOLATION, 'content-type': getMimeType(path) ?? 'text/plain' });
      if (isCompressed) headers.set('content-encoding', 'br');
      return new Response(new Uint8Array(isCompressed ? brotli(body) : body), { headers });
    },
  });
  return { origin: `http://127.0.0.1:${await http.listen(0)}`, requests, close: () => http.stop(0) };
}

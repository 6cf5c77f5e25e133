import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { createHttpServer } from '../../service/http-server.ts';
import { brotli } from '../support/brotli.ts';
import { listenWithHttp2, type Listening } from '../support/http2.ts';
import { ENDPOINT } from './workloads.ts';

export interface Served extends Listening {
  /** Every request for a file so far, with no body if it was a 404. */
  requests: { path: string; body?: Buffer }[];
  /** The body of each post to ENDPOINT. */
  submissions: string[];
}

/** Cross-origin isolation makes the page's clock tick in 5 µs steps, where it would take 100. */
const ISOLATION = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

const files = new Map<string, Buffer | undefined>();

/** Once only, so that a run measures one build and never the disk. */
export async function readOnce(file: string): Promise<Buffer | undefined> {
  if (!files.has(file)) files.set(file, await readFile(file).catch(() => undefined));
  return files.get(file);
}

async function listenWithHttp1(answer: (request: Request) => Promise<Response>): Promise<Listening> {
  const http = createHttpServer({ fetch: answer });
  return { origin: `http://127.0.0.1:${await http.listen(0)}`, close: () => http.stop(0) };
}

/** Serves these texts by path, and every other path from the folder. A CDN uses HTTP/2 and brotli. */
export async function serve(root: string, texts: Record<string, string>, isLikeCdn: boolean): Promise<Served> {
  const requests: Served['requests'] = [];
  const submissions: string[] = [];

  async function answer(request: Request): Promise<Response> {
    const path = new URL(request.url).pathname;
    if (request.method === 'POST' && path === ENDPOINT) {
      submissions.push(await request.text());
      return Response.json({});
    }
    const text = texts[path];
    const body = text === undefined ? await readOnce(join(root, path)) : Buffer.from(text);
    requests.push({ path, body });
    if (!body) return new Response('', { status: 404 });
    const headers = new Headers({ ...ISOLATION, 'content-type': getMimeType(path) ?? 'text/plain' });
    if (isLikeCdn) headers.set('content-encoding', 'br');
    return new Response(new Uint8Array(isLikeCdn ? brotli(body) : body), { headers });
  }

  const listen = isLikeCdn ? listenWithHttp2 : listenWithHttp1;
  return { ...await listen(answer), requests, submissions };
}

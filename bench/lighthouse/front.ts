// Stands where aem.live's CDN would: it compresses with brotli, keeps what it has sent, and has no live reload.
import { createHttpServer } from '../../service/http-server.ts';
import { RELOAD_PATH } from '../../tools/preview/live-reload.ts';
import { brotli } from '../support/brotli.ts';

const TEXT = /text|json|svg/;
const RELOAD_TAG = new RegExp(`<script[^>]*${RELOAD_PATH}[^>]*></script>`);

interface Reply {
  status: number;
  headers: Headers;
  body: Buffer;
}

async function fetchReply(address: string): Promise<Reply> {
  const response = await fetch(address, { headers: { 'accept-encoding': 'identity' }, redirect: 'manual' });
  const headers = new Headers(response.headers);
  const type = headers.get('content-type') ?? '';
  let body: Buffer = Buffer.from(await response.arrayBuffer());
  for (const name of ['content-length', 'transfer-encoding']) headers.delete(name);
  if (type.includes('html')) body = Buffer.from(body.toString().replace(RELOAD_TAG, ''));
  if (TEXT.test(type)) {
    body = brotli(body);
    headers.set('content-encoding', 'br');
  }
  return { status: response.status, headers, body };
}

export async function startFront(origin: string): Promise<{ url: string; close(): Promise<void> }> {
  const replies = new Map<string, Reply>();
  const http = createHttpServer({
    async fetch({ url }) {
      const { pathname, search } = new URL(url);
      const address = origin + pathname + search;
      const reply = replies.get(address) ?? await fetchReply(address);
      replies.set(address, reply);
      return new Response(new Uint8Array(reply.body), reply);
    },
  });
  return { url: `http://localhost:${await http.listen(0)}`, close: () => http.stop(0) };
}

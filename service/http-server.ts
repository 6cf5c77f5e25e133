import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';

/** A large upload over a poor line takes this long. */
const REQUEST_MS = 30 * 60 * 1000;
const SILENCE_MS = 120_000;
/** Longer than a load balancer's usual 60 s, or it would send requests down connections that are being closed. */
const KEEP_ALIVE_MS = 75_000;

export interface HttpServer {
  server: Server;
  /** Resolves to the port, which is a free one when given 0. */
  listen(port: number, host?: string): Promise<number>;
  /** Takes no more connections, and gives the requests that are under way some time to finish. */
  stop(graceMs: number): Promise<void>;
}

function explain(cause: unknown, port: number, host: string): string {
  const code = cause instanceof Error && 'code' in cause ? cause.code : undefined;
  if (code === 'EADDRNOTAVAIL' || code === 'ENOTFOUND') return `${host} is not an address of this machine.`;
  const trouble = code === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
  return `Port ${port} ${trouble}. Choose another with --port or PORT.`;
}

async function listen(server: Server, port: number, host: string): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    throw new Error(explain(cause, port, host), { cause });
  }
  const address = server.address();
  return address && typeof address === 'object' ? address.port : port;
}

interface App {
  fetch: Parameters<typeof getRequestListener>[0];
}

/** A server that owns its process may replace the global Request and Response with Hono's, which are much faster. */
export function createHttpServer(app: App, { ownsProcess = false } = {}): HttpServer {
  const respond = getRequestListener(app.fetch, { overrideGlobalObjects: ownsProcess });
  const underWay = new Map<ServerResponse, Promise<unknown>>();
  const server = createServer({ requestTimeout: REQUEST_MS, keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    const sent = new Promise((resolve) => response.once('close', resolve));
    const done = Promise.allSettled([respond(request, response), sent]);
    underWay.set(response, done.then(() => underWay.delete(response)));
  }).setTimeout(SILENCE_MS);

  async function drain(): Promise<void> {
    while (underWay.size) {
      // Otherwise a busy client would keep sending new requests.
      for (const response of underWay.keys()) response.shouldKeepAlive = false;
      await Promise.all(underWay.values());
    }
  }

  return {
    server,
    listen: (port, host = '127.0.0.1') => listen(server, port, host),
    async stop(graceMs) {
      const closed = once(server.close(), 'close');
      await Promise.race([drain(), setTimeout(graceMs, undefined, { ref: false })]);
      server.closeAllConnections();
      await closed;
    },
  };
}

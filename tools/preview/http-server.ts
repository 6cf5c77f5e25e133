import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { getRequestListener } from '@hono/node-server';
import type { Hono } from 'hono';

/** How long a request that is under way may hold up a shutdown. */
const GRACE_MS = 2000;

export interface HttpServer {
  server: Server;
  /** Resolves to the port, which is a free one when given 0. */
  listen(port: number): Promise<number>;
  stop(): Promise<void>;
}

async function listenOnLoopback(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (cause) {
    const busy = cause instanceof Error && 'code' in cause && cause.code === 'EADDRINUSE';
    const trouble = busy ? 'is in use' : 'cannot be opened';
    throw new Error(`Port ${port} ${trouble}. Choose another with --port or PORT.`, { cause });
  }
  const address = server.address();
  return address && typeof address === 'object' ? address.port : port;
}

export function createHttpServer(app: Hono): HttpServer {
  const respond = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const underWay = new Set<Promise<unknown>>();
  const server = createServer((request, response) => {
    const sent = new Promise((resolve) => response.once('close', resolve));
    const done = Promise.allSettled([respond(request, response), sent]);
    underWay.add(done);
    void done.then(() => underWay.delete(done));
  });
  return {
    server,
    listen: (port) => listenOnLoopback(server, port),
    async stop() {
      const closed = once(server.close(), 'close');
      await Promise.race([Promise.all(underWay), setTimeout(GRACE_MS, undefined, { ref: false })]);
      server.closeAllConnections();
      await closed;
    },
  };
}

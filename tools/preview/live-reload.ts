// A WebSocket, since an event stream would hold one of a browser's six connections for each open tab.
import type { Server } from 'node:http';
import { WebSocketServer, type WebSocket } from 'ws';
import { isLocalHost, isOwnOrigin } from './local-only.ts';

export const RELOAD_PATH = '/__formwork/reload.js';

/** The script listens at its own address, which says when its page was made. It outlives a restart of the server. */
export const RELOAD_SCRIPT = `function listen() {
  const socket = new WebSocket(import.meta.url.replace('http', 'ws'));
  socket.onmessage = () => location.reload();
  socket.onclose = () => setTimeout(listen, 1000);
}
listen();
`;

export const reloadScriptAddress = (requestedAt: number): string => `${RELOAD_PATH}?since=${requestedAt}`;

// One save or build is often several writes.
const SETTLE_MS = 100;

export interface LiveReload {
  /** Reloads the pages that were made before this time. */
  changed(at: number): void;
  close(): void;
}

export function attachLiveReload(server: Server): LiveReload {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 1 });
  const madeAt = new WeakMap<WebSocket, number>();
  let changedAt = Date.now();
  let settling: NodeJS.Timeout | undefined;

  const reloadIfStale = (tab: WebSocket): void => {
    if ((madeAt.get(tab) ?? 0) < changedAt) tab.send('reload');
  };

  server.on('upgrade', (request, socket, head) => {
    const { host, origin } = request.headers;
    const [path, query] = (request.url ?? '').split('?');
    if (path !== RELOAD_PATH || !isLocalHost(host) || !isOwnOrigin(origin, host)) {
      socket.on('error', () => socket.destroy()).end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
      return;
    }
    sockets.handleUpgrade(request, socket, head, (tab) => {
      tab.on('error', () => tab.terminate());
      madeAt.set(tab, Number(new URLSearchParams(query).get('since')));
      reloadIfStale(tab);
    });
  });

  return {
    changed(at) {
      // A clock that runs ahead, as on a network drive, would reload pages until this one caught up.
      changedAt = Math.max(changedAt, Math.min(at, Date.now()));
      clearTimeout(settling);
      settling = setTimeout(() => sockets.clients.forEach(reloadIfStale), SETTLE_MS);
    },
    close() {
      clearTimeout(settling);
      for (const tab of sockets.clients) tab.terminate();
      sockets.close();
    },
  };
}

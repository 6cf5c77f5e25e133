import { once } from 'node:events';
import { realpath } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { SubmissionStore } from '../../service/submissions/store.ts';
import type { Warn } from '../content/error.ts';
import { createPreviewApp } from './app.ts';
import { checkFolders, type Folders } from './folders.ts';
import { attachLiveReload } from './live-reload.ts';
import { Site } from './site.ts';
import { watchSite } from './watch.ts';

export interface PreviewOptions extends Folders {
  /** 0 picks a free port. */
  port: number;
  warn?: Warn;
}

export interface Preview {
  /** With no trailing slash. */
  url: string;
  close(): Promise<void>;
}

/** How long a request that is under way may hold up a shutdown. */
const GRACE_MS = 2000;

/** Says each thing once until the site changes, since every request may come upon it again. */
function quietRepeats(warn: Warn): { warn: Warn; forget: () => void } {
  const said = new Set<string>();
  return {
    warn(message) {
      if (!said.has(message)) warn(message);
      said.add(message);
    },
    forget: () => said.clear(),
  };
}

async function listen(server: Server, port: number): Promise<number> {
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

async function stop(server: Server): Promise<void> {
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await once(server.close(), 'close');
  clearTimeout(deadline);
}

/** Serves a site and takes its submissions, on loopback only. */
export async function startPreview({ port, warn = console.warn, ...given }: PreviewOptions): Promise<Preview> {
  const folders = await checkFolders(given);
  const store = await SubmissionStore.open(given.data);
  const warnings = quietRepeats(warn);
  const site = new Site({ ...folders, data: await realpath(given.data) }, warnings.warn);
  if (!await site.code.find('/head.html')) {
    warn(`${folders.root} has no head.html, so pages get no scripts or styles. Is this the site's folder?`);
  }

  const respond = getRequestListener(createPreviewApp(site, store).fetch, { overrideGlobalObjects: false });
  const server = createServer((request, response) => void respond(request, response));
  const liveReload = attachLiveReload(server);
  const watcher = await watchSite(site, (at) => {
    warnings.forget();
    liveReload.changed(at);
  });

  const close = async (): Promise<void> => {
    await watcher.close();
    liveReload.close();
    await stop(server);
    await store.close();
  };
  try {
    return { url: `http://localhost:${await listen(server, port)}`, close };
  } catch (error) {
    await close();
    throw error;
  }
}

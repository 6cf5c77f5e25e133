import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Hono } from 'hono';
import { createNodeApp } from '../../service/edge/node.ts';
import { readSettings } from '../../service/edge/settings.ts';
import { createHttpServer } from '../../service/http-server.ts';
import { RELOAD_PATH } from '../preview/live-reload.ts';
import { localOnly } from '../preview/local-only.ts';
import { startPreview } from '../preview/server.ts';
import { ORG_ID, startEdgeNetwork, type EdgeNetwork } from './edge-network.ts';
import { detourTo, readWebSdk } from './web-sdk.ts';

export interface Demo {
  url: string;
  edgeNetwork: EdgeNetwork;
  /** The worker's variables. */
  variables: Record<string, string>;
  close(): Promise<void>;
}

const SCRIPT = { 'content-type': 'text/javascript' };

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** Runs the worker in front of a preview of the demo's pages, with a stand-in for the Edge Network. */
export async function startDemo(port: number): Promise<Demo> {
  const sdk = await readWebSdk();
  const data = await mkdtemp(join(tmpdir(), 'formwork-demo-'));
  const preview = await startPreview({ root: pathOf('../..'), content: pathOf('content'), data, port: 0 });
  const edgeNetwork = await startEdgeNetwork();
  const origin = preview.url.replace('localhost', '127.0.0.1');
  const variables = {
    FORMWORK_ORIGIN: origin,
    FORMWORK_FORMS_URL: origin,
    FORMWORK_ORG_ID: ORG_ID,
    FORMWORK_DATASTREAM_ID: 'demo-server',
    FORMWORK_EDGE_NETWORK_URL: edgeNetwork.url,
    // Three servers and a browser share this machine.
    FORMWORK_PERSONALIZATION_TIMEOUT: '5000',
  };

  const app = new Hono()
    .use(localOnly)
    .get('/demo/alloy.js', (context) => context.body(detourTo(edgeNetwork.url) + sdk, 200, SCRIPT))
    .get('/demo/log', (context) => context.redirect(edgeNetwork.url))
    // The worker passes no WebSocket on.
    .get(RELOAD_PATH, (context) => context.body('', 200, SCRIPT))
    .route('/', createNodeApp(readSettings(variables), console.warn));
  const http = createHttpServer(app);

  async function close(): Promise<void> {
    await http.stop(0);
    await Promise.all([preview.close(), edgeNetwork.close()]);
    await rm(data, { recursive: true });
  }
  try {
    return { url: `http://localhost:${await http.listen(port)}`, edgeNetwork, variables, close };
  } catch (error) {
    await close();
    throw error;
  }
}

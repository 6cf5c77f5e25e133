import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { startEdge } from '../../../service/edge/node.ts';
import { readSettings } from '../../../service/edge/settings.ts';
import { startWorker } from '../../support/worker.js';

export const HOST = 'www.example.co.uk';
export const ADDRESS = '203.0.113.7';

function startOnNode(variables, warn) {
  const settings = readSettings({ FORMWORK_TRUST_PROXY: 'CF-Connecting-IP', ...variables });
  return startEdge({ settings, port: 0, warn });
}

/** Each test of the worker runs on both. */
export const RUNTIMES = [['Node', startOnNode], ['Workers', startWorker]];

/** A loopback server that keeps its `requests`. A test may set `respond`, which gets Node's response and the request. */
export function useServer(usual) {
  const standIn = { requests: [] };
  const server = createServer(async (incoming, outgoing) => {
    const { method, url, headers } = incoming;
    const seen = { method, url, headers, body: String(await buffer(incoming)) };
    standIn.requests.push(seen);
    standIn.respond(outgoing, seen);
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    standIn.url = `http://127.0.0.1:${server.address().port}`;
  });
  beforeEach(() => void Object.assign(standIn, { requests: [], respond: usual }));
  afterAll(() => server.close().closeAllConnections());
  return standIn;
}

/** Asks a loopback server as a visitor to the custom domain would. `fetch` would not send that Host, or such paths. */
export async function visit(server, path, { method = 'GET', headers, body } = {}) {
  const options = { path, method, agent: false, headers: { host: HOST, 'cf-connecting-ip': ADDRESS, ...headers } };
  const [response] = await once(request(server.replace('localhost', '127.0.0.1'), options).end(body), 'response');
  const bytes = await buffer(response);
  const text = String(response.headers['content-encoding'] === 'gzip' ? gunzipSync(bytes) : bytes);
  return { status: response.statusCode, headers: response.headers, text };
}

/** Runs the edge for a group of tests. Gives a function that visits it, with the `warnings` so far. */
export function useEdge(start, variables) {
  let edge;
  const ask = Object.assign((...given) => visit(edge.url, ...given), { warnings: [] });
  beforeAll(async () => void (edge = await start(variables(), (message) => ask.warnings.push(message))));
  beforeEach(() => void (ask.warnings = []));
  afterAll(() => edge.close());
  return ask;
}

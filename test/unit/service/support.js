import { once } from 'node:events';
import { readdir } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { readEnvironment } from '../../../service/submissions/config/environment.ts';
import { loadConfig } from '../../../service/submissions/config/load.ts';
import { openDatabase } from '../../../service/submissions/database/open.ts';
import { INBOX_PATH } from '../../../service/submissions/inbox/paths.ts';
import { startServer } from '../../../service/submissions/server.ts';
import { makeFolder } from '../content/fixtures.js';
import { startPostgres } from './postgres.js';

export const MEGABYTE = 1024 * 1024;
export const JSON_TYPE = { 'content-type': 'application/json' };
export const SITE = 'https://main--site--org.aem.live';
export const TOKEN = 'a-token-for-the-tests';
export const QUICKLY = { firstWait: '20ms', longestWait: '100ms' };

export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 25 });
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const file = (name, content = 'x', type = 'text/plain') => new File([content], name, { type });

export function multipart(...parts) {
  const body = new FormData();
  for (const part of parts) body.append(...part);
  return body;
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** Runs PostgreSQL for this file's tests. Each of `kinds` makes the environment for a new database. */
export function useDatabases() {
  let postgres;
  beforeAll(async () => {
    postgres = await startPostgres();
  });
  afterAll(() => postgres?.stop());
  const newPostgres = async () => ({ DATABASE_URL: await postgres.createDatabase() });
  return { kinds: [['SQLite', async () => ({})], ['PostgreSQL', newPostgres]], newPostgres, server: () => postgres.server };
}

/** A server on loopback until the test ends. */
export async function serve(listener, port = 0) {
  const server = createServer(listener).listen(port, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

export const webhookAt = (url) => ({ type: 'webhook', url, secret: `whsec_${Buffer.alloc(32, 1).toString('base64')}` });

/** The other end of a webhook. `answer` gives a status, or a status and headers, and may be replaced. */
export async function startReceiver(answer = () => 200, port = 0) {
  const receiver = { answer, calls: [], taken: () => receiver.calls.filter(({ status }) => status === 200) };
  const url = await serve(async (request, response) => {
    const { data: submission } = JSON.parse(await buffer(request));
    const call = { id: request.headers['webhook-id'], submission, at: performance.now(), closed: once(response, 'close') };
    receiver.calls.push(call);
    const [status, headers] = [await receiver.answer(call)].flat();
    call.status = status;
    response.writeHead(status, headers).end();
  }, port);
  return Object.assign(receiver, { target: webhookAt(url) });
}

/** A configuration that sends every form to these targets. */
export const deliveringTo = (targets, delivery = QUICKLY) => (
  { targets, delivery, forms: { '/**': { targets: Object.keys(targets) } } }
);

export const writeConfig = async (config) => join(await makeFolder({ 'config.json': JSON.stringify(config) }), 'config.json');

/** For tests of everything but checking, whose forms are on no site. */
export const unchecked = (config = {}) => (
  { ...config, forms: { ...config.forms, '/**': { ...config.forms?.['/**'], check: false } } }
);

/** What a visitor and an owner can do with the service at an address. */
export function clientOf(url) {
  const post = (body, headers, path = '/a') => fetch(`${url}/api/forms${path}`, { method: 'POST', body, headers, duplex: 'half' });
  return {
    url,
    post,
    /** Sends values or a FormData, and gives the id. */
    async submit(values = {}, path = '/a', headers = {}) {
      const isForm = values instanceof FormData;
      const response = await post(isForm ? values : JSON.stringify(values), { ...!isForm && JSON_TYPE, ...headers }, path);
      if (response.status !== 201) throw new Error(await response.text());
      return (await response.json()).submissionId;
    },
    inbox: (path = '', init = {}) => (
      fetch(url + INBOX_PATH + path, { redirect: 'manual', headers: { authorization: `Bearer ${TOKEN}` }, ...init })
    ),
  };
}

/** The service in this process, until the test ends. It checks submissions only if it has a site to check `against`. */
export async function startService({ folder, config, env, against, ...options } = {}) {
  folder ??= await makeFolder();
  const variables = { FORMWORK_INBOX_TOKEN: TOKEN, FORMWORK_RATE_LIMIT: '0', ...env };
  const logged = [];
  const write = (level) => (facts, message) => logged.push({ level, message, ...facts });
  const server = await startServer({
    data: folder,
    site: new URL(against?.url ?? SITE),
    host: '127.0.0.1',
    port: 0,
    config: await loadConfig(await writeConfig(against ? config ?? {} : unchecked(config)), variables),
    environment: readEnvironment(variables),
    log: { info: write('info'), warn: write('warn'), error: write('error') },
    ...options,
  });
  let closing;
  const close = () => (closing ??= server.close());
  onTestFinished(close);
  return {
    ...clientOf(server.url),
    ...server.parts,
    parts: server.parts,
    folder,
    logged,
    close,
    /** Stores a submission with no request, and gives its id. */
    add: async (arrival) => (await server.parts.store.add({ form: '/a', data: {}, files: [], targets: [], ...arrival })).id,
    stored: (filter) => collect(server.parts.store.list(filter)),
    onDisk: () => readdir(join(folder, 'uploads')).catch(() => []),
    states: async (id) => Object.fromEntries((await server.parts.outbox.statusOf([id])).map(({ target, state }) => [target, state])),
    /** A connection of the test's own. */
    async connect() {
      const database = await openDatabase(folder, variables.DATABASE_URL);
      onTestFinished(() => database.db.destroy());
      return database;
    },
  };
}

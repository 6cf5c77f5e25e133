// The service as its own process: killed, stopped, and beside another.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openDatabase } from '../../service/submissions/database/open.ts';
import { makeFolder } from '../unit/content/fixtures.js';
import {
  clientOf, deliveringTo, eventually, file, JSON_TYPE, multipart, SITE, startReceiver, times, TOKEN, unchecked, useDatabases,
  writeConfig,
} from '../unit/service/support.js';

const FORMWORK = fileURLToPath(new URL('../../bin/formwork.js', import.meta.url));
const { kinds, newPostgres } = useDatabases();

function formwork(cwd, args, env) {
  const variables = { ...process.env, DATABASE_URL: '', FORMWORK_INBOX_TOKEN: TOKEN, FORMWORK_RATE_LIMIT: '0', ...env };
  const child = spawn(process.execPath, [FORMWORK, ...args], { cwd, env: variables });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (output[name] += chunk));
  const ended = once(child, 'close').then(([code]) => ({ ...output, code }));
  const stop = (signal) => child.kill(signal) && ended;
  onTestFinished(() => stop('SIGKILL'));
  return { output, ended, stop };
}

async function serve(folder, env, config = {}) {
  const running = formwork(folder, ['serve', '--site', SITE, '--port', '0', '--config', await writeConfig(unchecked(config))], env);
  const url = await eventually(() => /"url":"(http:\/\/127\.0\.0\.1:\d+)"/.exec(running.output.stdout)[1]);
  return { ...running, ...clientOf(url) };
}

const exported = async (folder, env) => JSON.parse((await formwork(folder, ['submissions'], env).ended).stdout);

describe.each(kinds)('on %s', (_, newDatabase) => {
  it('a kill under load loses no acknowledged submission, file or delivery', async () => {
    const [folder, env, receiver] = [await makeFolder(), await newDatabase(), await startReceiver()];
    const killed = await serve(folder, env, deliveringTo({ hook: receiver.target }));
    const acknowledged = new Map();
    const unanswered = [];
    const withFile = (key) => multipart(['data', JSON.stringify({ key })], ['f', file('a', `file ${key}`)]);
    const send = (service, key) => service.submit(key % 5 ? { key } : withFile(key), '/a', { 'idempotency-key': key });
    await Promise.all(times(20, async (visitor) => {
      for (let key = visitor * 1000; key < (visitor + 1) * 1000; key += 1) {
        const id = await send(killed, key).catch(() => undefined);
        if (!id) return unanswered.push(key);
        if (acknowledged.set(id, key).size === 200) killed.stop('SIGKILL');
      }
    }));
    expect([acknowledged.size >= 200, unanswered.length, (await killed.ended).code]).toEqual([true, 20, null]);

    const stored = new Map((await exported(folder, env)).map((submission) => [submission.id, submission]));
    for (const [id, key] of acknowledged) {
      const { data, files = [] } = stored.get(id);
      const contents = await Promise.all(files.map(({ path }) => readFile(join(folder, '.formwork', path), 'utf8')));
      expect([data, contents]).toEqual([{ key }, key % 5 ? [] : [`file ${key}`]]);
    }

    // The lease of an attempt that the kill cut off would hold its delivery back for half a minute.
    const { db } = await openDatabase(join(folder, '.formwork'), env.DATABASE_URL);
    await db.updateTable('deliveries').set({ due_at: 0 }).where('lease', 'is not', null).execute();
    await db.destroy();
    const restarted = await serve(folder, env, deliveringTo({ hook: receiver.target }));
    for (const key of unanswered) acknowledged.set(await send(restarted, key), key);
    expect(await (await restarted.inbox('/export/json')).json()).toHaveLength(acknowledged.size);
    await eventually(() => expect(new Set(receiver.taken().map(({ submission }) => submission.id))).toEqual(new Set(acknowledged.keys())));
  });
});

it('two instances on PostgreSQL share the deliveries, and never attempt one at once', async () => {
  const underWay = new Set();
  const overlaps = [];
  const receiver = await startReceiver(async ({ id }) => {
    if (underWay.has(id)) overlaps.push(id);
    underWay.add(id);
    await setTimeout(20);
    underWay.delete(id);
    return receiver.calls.filter((call) => call.id === id).length > 1 ? 200 : 503;
  });
  const [folder, env] = [await makeFolder(), await newPostgres()];
  const instances = await Promise.all(times(2, () => serve(folder, env, deliveringTo({ hook: receiver.target }))));
  const ids = await Promise.all(times(100, (n) => instances[0].submit({ n })));
  await eventually(() => expect(receiver.taken().length).toBeGreaterThanOrEqual(100));

  for (const { stdout } of await Promise.all(instances.map(({ stop }) => stop('SIGTERM')))) expect(stdout).toContain('was delivered');
  expect([overlaps, receiver.calls.length]).toEqual([[], 200]);
  expect(receiver.taken().map(({ submission }) => submission.id).sort()).toEqual(ids.sort());
});

it('two processes can create one SQLite database together', async () => {
  const folder = await makeFolder();
  const [first, second] = await Promise.all(times(2, () => serve(folder)));
  await Promise.all([first.submit(), second.submit()]);
  expect(await (await first.inbox('/export/json')).json()).toHaveLength(2);
});

it('a stop lets a request and a delivery finish, and the log is JSON with no value or token', async () => {
  const receiver = await startReceiver(() => setTimeout(500, 200));
  const service = await serve(await makeFolder(), {}, deliveringTo({ hook: receiver.target }));
  expect(await (await fetch(`${service.url}/health`)).json()).toEqual({ status: 'ok' });
  await service.inbox(`?token=${TOKEN}&q=PRIVATE`, { headers: {} });
  await service.post('PRIVATE', JSON_TYPE);
  const id = await service.submit(multipart(['PRIVATE', 'PRIVATE'], ['f', file('PRIVATE')]));
  const slow = request(`${service.url}/api/forms/a`, { method: 'POST', headers: { ...JSON_TYPE, expect: '100-continue' } });
  await once(slow, 'continue');
  await eventually(() => expect(receiver.calls).toHaveLength(1));

  const ended = service.stop('SIGTERM');
  await eventually(() => expect(service.output.stdout).toContain('stopping'));
  const [response] = await once(slow.end('{"a":"PRIVATE"}'), 'response');
  expect([response.statusCode, await json(response)]).toEqual([201, { submissionId: expect.any(String) }]);
  const { code, stdout, stderr } = await ended;
  expect([code, stderr, stdout.includes('PRIVATE'), stdout.includes(TOKEN)]).toEqual([0, '', false, false]);
  expect(stdout.trim().split('\n').map((line) => JSON.parse(line)))
    .toContainEqual(expect.objectContaining({ level: 'info', id, target: 'hook', msg: 'A submission was delivered' }));
});

it('a mistake in the configuration stops the start, and makes nothing', async () => {
  const folder = await makeFolder({ 'a.yaml': 'forms:\n  /a:\n    targets: [crm]' });
  expect(await formwork(folder, ['serve', '--site', SITE, '--config', 'a.yaml']).ended).toEqual({
    code: 1,
    stdout: '',
    stderr: 'error: a.yaml cannot be used:\n  forms["/a"].targets[0]: No target has this name. The targets are: none.\n',
  });
  expect(await readdir(folder)).toEqual(['a.yaml']);
});

it('the preview takes a configuration, has no rate limit, and prints a link to its inbox', async () => {
  const receiver = await startReceiver();
  const args = ['preview', '--port', '0', '--config', await writeConfig(deliveringTo({ hook: receiver.target }))];
  const folder = await makeFolder({ 'head.html': '', 'content/a.md': '| Form | |\n| - | - |\n| text | A |' });
  const { output } = formwork(folder, args, { FORMWORK_INBOX_TOKEN: '', FORMWORK_RATE_LIMIT: '' });
  const link = new URL(await eventually(() => /Inbox: +(\S+)\n/.exec(output.stdout)[1]));
  const [id] = await Promise.all(times(40, () => clientOf(link.origin).submit()));
  expect(await (await fetch(link)).text()).toContain(id);
  await eventually(() => expect(receiver.taken()).toHaveLength(40));
  const { inboxUrl } = receiver.calls[0].submission;
  expect([(await fetch(inboxUrl)).status, (await fetch(inboxUrl + link.search)).status]).toEqual([401, 200]);
});

// Starts a server in a process of its own, on loopback and with an empty folder.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { freePort } from '../../test/unit/service/postgres.js';

const here = (path) => new URL(path, import.meta.url);

export const BARE = { module: here('bare.js'), args: [] };
export const serviceOf = (site) => (
  { module: here('../../bin/formwork.js'), args: ['serve', '--site', site, '--config', 'config.json'] }
);

async function waitUntilUp(url) {
  for (let tries = 0; tries < 300; tries += 1) {
    if (await fetch(`${url}/health`).catch(() => undefined)) return;
    await setTimeout(100);
  }
  throw new Error('The server did not start.');
}

/** Resolves to what `use` does, which is given the server's address and a way to question the probe. */
export async function withSubject({ module, args }, { databaseUrl = '', config = {} }, use) {
  const cwd = await mkdtemp(join(tmpdir(), 'formwork-bench-'));
  await writeFile(join(cwd, 'config.json'), JSON.stringify(config));
  const log = await open(join(cwd, 'log'), 'w');
  const port = await freePort();
  const child = fork(module, args, {
    cwd,
    // The rate limit does its work, but is never reached.
    env: { ...process.env, PORT: port, DATABASE_URL: databaseUrl, FORMWORK_RATE_LIMIT: '100000000' },
    execArgv: ['--expose-gc', '--import', here('probe.js').href],
    stdio: ['ignore', log.fd, 'inherit', 'ipc'],
  });
  const ended = once(child, 'exit');
  const ask = async (question) => child.send(question) && (await once(child, 'message'))[0];
  try {
    const url = `http://127.0.0.1:${port}`;
    await waitUntilUp(url);
    return await use({ url, ask });
  } finally {
    child.kill('SIGKILL');
    await ended;
    await log.close();
    await rm(cwd, { recursive: true });
  }
}

// The two commands, as a person would run them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { startPreview } from '../../tools/preview/server.ts';
import { launchBrowser } from '../support/browser.js';
import { ROOT } from '../support/site.js';

/** Runs a server until it says where it is. */
async function launch(...args) {
  const child = spawn(process.execPath, [...args, '--port', '0'], { cwd: ROOT, env: { PATH: process.env.PATH } });
  const ended = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const stop = async () => {
    child.kill('SIGTERM');
    return (await ended)[0];
  };
  onTestFinished(stop);
  await expect.poll(() => output, { timeout: 40_000 }).toContain('Ctrl+C');
  return { url: /http:\/\/localhost:\d+/.exec(output)[0], output, stop };
}

it('formwork edge fronts a site and its submission service', async () => {
  const data = await mkdtemp(join(tmpdir(), 'formwork-edge-'));
  const preview = await startPreview({ root: ROOT, content: join(ROOT, 'tools/demo/content'), data, port: 0 });
  onTestFinished(() => preview.close().then(() => rm(data, { recursive: true })));
  const { url, stop } = await launch('bin/formwork.js', 'edge', '--origin', preview.url, '--forms', preview.url);
  const post = async (origin, body = '{"email":"a@example.com"}') => (
    await fetch(`${url}/api/forms/fragments/signup`, { method: 'POST', body, headers: { origin, 'content-type': 'application/json' } })
  ).status;
  expect(await (await fetch(url)).text()).toContain('<title>Personalization at the edge</title>');
  expect([await post(url), await post('https://other.test'), await post(url, `"${'a'.repeat(5_000_000)}"`)]).toEqual([201, 403, 413]);
  expect(await stop()).toBe(0);
});

it('the demo works in a browser with no help, says that it uses a stand-in, and stays on this machine', async () => {
  const [{ url, output, stop }, browser] = await Promise.all([launch('--import', 'tsx', 'tools/demo/main.ts'), launchBrowser()]);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const [hosts, errors] = [new Set(), []];
  page.on('request', (request) => hosts.add(new URL(request.url()).hostname));
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (message) => message.type() === 'error' && errors.push(`${message.text()} ${message.location().url}`));

  await page.goto(url);
  await page.getByRole('button', { name: 'Accept' }).click();
  await page.reload();
  await page.getByText('The stand-in chose this offer for visitor').waitFor();
  expect([output, await page.locator('main').innerText()]).toEqual(Array(2).fill(expect.stringContaining('uses a stand-in')));
  const log = async () => (await fetch(`${url}/demo/log`)).text();
  await expect.poll(async () => (await log()).match(/<code>decisioning.propositionDisplay/g), { timeout: 20_000 }).toHaveLength(2);

  await page.goto(`${url}/audiences?campaign=spring`);
  await page.getByText('You came from the spring campaign.').waitFor();
  await page.close();
  expect([[...hosts].sort(), errors, await stop()]).toEqual([['127.0.0.1', 'localhost'], [], 0]);
});

// Installs Formwork outside the checkout, as its users do. No registry is asked: npm works from its cache, which
// `npm ci` has filled, and a lock file gives the dependencies' versions.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { cp, mkdtemp, readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { initSite } from '../../tools/scaffold/init.ts';
import { launchBrowser } from '../support/browser.js';
import { execute } from '../support/command.js';
import { ROOT } from '../support/site.js';
import { writeFiles } from '../unit/content/fixtures.js';

const TIMEOUT = 300_000;
const COMMAND = 'node_modules/.bin/formwork';

const env = {
  ...process.env,
  npm_config_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
};

let scratch;
let repository;
let published;
let lock;

async function run(cwd, program, ...args) {
  const { code, stdout, stderr } = await execute(cwd, program, args, env);
  expect(code, `${program} ${args.join(' ')}\n${stderr}`).toBe(0);
  return stdout;
}

/** With an address beside each checksum, npm goes straight to its cache, and needs no list of versions. */
async function readLock() {
  const read = JSON.parse(await readFile(join(ROOT, 'package-lock.json'), 'utf8'));
  const registry = (await run(ROOT, 'npm', 'config', 'get', 'registry')).trim().replace(/\/$/, '');
  for (const [path, entry] of Object.entries(read.packages).filter(([, { integrity }]) => integrity)) {
    const name = entry.name ?? path.split('node_modules/').at(-1);
    entry.resolved ??= `${registry}/${name}/-/${basename(name)}-${entry.version}.tgz`;
  }
  return read;
}

beforeAll(async () => {
  scratch = await mkdtemp(join(tmpdir(), 'formwork-package-'));
  // Made of the working tree, which may be ahead of the last commit, or have no commits.
  repository = join(scratch, 'repository');
  published = await initSite(repository);
  lock = await readLock();
  await writeFiles(repository, { 'package-lock.json': JSON.stringify(lock) });
  await run(repository, 'git', 'init');
  await run(repository, 'git', 'add', '.');
  await run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false',
    'commit', '--quiet', '--message', 'Test');
}, TIMEOUT);

afterAll(() => rm(scratch, { recursive: true, force: true }), TIMEOUT);

/** A project with the locked versions of Formwork's `dependencies`, and none of its `devDependencies`. */
async function makeProject(name) {
  const packages = Object.fromEntries(Object.entries(lock.packages).filter(([path, { dev }]) => path && !dev));
  const project = join(scratch, name);
  await writeFiles(project, {
    'package.json': '{}',
    'package-lock.json': JSON.stringify({ lockfileVersion: 3, packages: { '': {}, ...packages } }),
  });
  return project;
}

async function preview(project, site) {
  const child = spawn(join(project, COMMAND), ['preview', '--port', '0'], { cwd: site, env });
  const ended = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  onTestFinished(() => child.kill() && ended);
  await vi.waitFor(() => expect(output).toContain('Ctrl+C'), { timeout: 60_000, interval: 100 });
  return /http:\/\/localhost:\d+/.exec(output)[0];
}

async function sendContactForm(url) {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  await page.getByLabel('Your name').fill('Ada');
  await page.getByLabel('Email').fill('ada@example.com');
  await page.getByLabel('Topic').selectOption({ index: 1 });
  await page.getByLabel('Message').fill('Hello');
  await page.getByRole('button', { name: 'Send message' }).click();
  await page.locator('.success-message').waitFor();
}

async function pack() {
  const [{ filename }] = JSON.parse(await run(repository, 'npm', 'pack', '--json', '--pack-destination', scratch));
  return join(scratch, filename);
}

it.each([
  ['a tarball', pack],
  ['a git URL', () => `git+${pathToFileURL(repository)}`],
])('installs from %s, makes a site, and previews a form that works', async (name, address) => {
  const project = await makeProject(name);
  await run(project, 'npm', 'install', await address());
  expect(existsSync(join(project, 'node_modules/typescript'))).toBe(false);
  const site = join(scratch, `site from ${name}`);
  await run(project, join(project, COMMAND), 'init', site);

  // Git compares every file, and its mode, with what was published.
  await cp(join(repository, '.git'), join(site, '.git'), { recursive: true });
  expect(await run(site, 'git', 'status', '--porcelain', '--ignored')).toBe('');
  expect(published).toEqual(expect.arrayContaining(['.gitignore', '.npmrc', 'package-lock.json', '.github/workflows/ci.yml']));
  expect((await stat(join(site, '.ci/run'))).mode & 0o100).toBeTruthy();

  await sendContactForm(await preview(project, site));
  const submissions = JSON.parse(await run(site, join(project, COMMAND), 'submissions'));
  expect(submissions).toMatchObject([{ data: { name: 'Ada', email: 'ada@example.com', message: 'Hello' } }]);
}, TIMEOUT);

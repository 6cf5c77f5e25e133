import { chmod, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { initSite } from '../../../tools/scaffold/init.ts';
import { formwork } from '../../support/command.js';
import { makeFolder } from '../content/fixtures.js';
import { snapshot } from './support.js';

const MANIFEST = { 'package.json': '{"files":["bin","tools"]}', 'bin/run': 'run' };
const IGNORED = 'tools/scaffold/packed/\n*.log\n';

it('gives back their names to the files that npm drops, and leaves out what is not published', async () => {
  const from = await makeFolder({
    ...MANIFEST,
    '.npmignore': IGNORED,
    'tools/scaffold/packed/.npmrc.txt': 'settings',
    'tools/scaffold/packed/package-lock.json.txt': 'lock',
    'tools/debug.log': '',
    'tools/node_modules/a/index.js': '',
    '.env': 'secret',
  });
  const site = await makeFolder();
  await initSite(site, from);
  expect(await snapshot(site)).toEqual({ ...MANIFEST, '.gitignore': IGNORED, '.npmrc': 'settings', 'package-lock.json': 'lock' });
});

it('prefers a checkout\'s own lock file to one that was packed earlier', async () => {
  const locks = { 'package-lock.json': 'new', 'tools/scaffold/packed/package-lock.json.txt': 'old' };
  const site = await makeFolder();
  await initSite(site, await makeFolder({ ...MANIFEST, '.gitignore': IGNORED, ...locks }));
  expect((await snapshot(site))['package-lock.json']).toBe('new');
});

it('makes writable files from a read-only package, and keeps a script executable', async () => {
  const from = await makeFolder({ ...MANIFEST, '.gitignore': '' });
  await chmod(join(from, 'package.json'), 0o444);
  await chmod(join(from, 'bin/run'), 0o555);
  const site = await makeFolder();
  await initSite(site, from);
  const modes = await Promise.all(['package.json', 'bin/run'].map(async (path) => (await stat(join(site, path))).mode & 0o700));
  expect(modes).toEqual([0o600, 0o700]);
});

it.each(['.', 'new/site'])('leaves nothing behind in %s when a file cannot be copied', async (path) => {
  const from = await makeFolder({ ...MANIFEST, '.gitignore': '', 'tools/scaffold/packed/bin.txt': 'where a folder belongs' });
  const folder = await makeFolder({ '.git/HEAD': 'mine' });
  await expect(initSite(join(folder, path), from)).rejects.toThrow();
  expect(await readdir(folder)).toEqual(['.git']);
});

it('makes a site in the clone of an empty repository', async () => {
  const site = await makeFolder({ '.git/HEAD': 'mine' });
  expect(await formwork(site, 'init', '.')).toMatchObject({ code: 0, stdout: expect.stringContaining('npm start') });
  expect(await readdir(site)).toEqual(expect.arrayContaining(['.git', '.github', '.hlxignore', 'head.html', 'package-lock.json']));
  expect(await readdir(site)).not.toContain('node_modules');
});

it.each([
  [['site'], /site is not empty: it holds notes.txt/],
  [['site/notes.txt'], /notes.txt is a file/],
  [[], /missing required argument 'folder'/],
])('refuses %j, and loses nothing', async (args, message) => {
  const files = { 'site/notes.txt': 'mine' };
  const folder = await makeFolder(files);
  expect(await formwork(folder, 'init', ...args)).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(message) });
  expect(await snapshot(folder)).toEqual(files);
});

import { execFileSync } from 'node:child_process';
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { buildSite } from '../../../tools/build/site.ts';

const CLEAN = { stale: [], orphaned: [], errors: [] };

async function siteOf(files) {
  const root = await mkdtemp(join(tmpdir(), 'formwork-build-'));
  onTestFinished(() => rm(root, { recursive: true }));
  const write = async (path, text) => {
    await mkdir(dirname(join(root, path)), { recursive: true });
    await writeFile(join(root, path), text);
  };
  for (const entry of Object.entries(files)) await write(...entry);
  return { root, write, read: (path) => readFile(join(root, path), 'utf8') };
}

it('writes readable, marked JavaScript that imports aem.js, and leaves plain blocks alone', async () => {
  const { root, read } = await siteOf({
    'scripts/aem.ts': 'export const shared: number = 1;',
    'blocks/a/a.ts': 'export { longName as default } from "./deep/part.ts";',
    'blocks/a/deep/part.ts': 'import { shared } from "../../../scripts/aem.js"; export const longName = () => shared;',
    'blocks/b/b.js': 'mine',
    '.gitattributes': '*.docx binary\n',
  });
  await buildSite(root);
  expect(await read('blocks/a/a.js')).toMatch(/^\/\/ @generated[^]*from "\.\.\/\.\.\/scripts\/aem\.js"[^]*longName/);
  expect(await read('blocks/b/b.js')).toBe('mine');
  expect(await read('.gitattributes'))
    .toBe('*.docx binary\nblocks/a/a.js linguist-generated\nscripts/aem.js linguist-generated\n');
  expect(await buildSite(root, { check: true })).toEqual(CLEAN);
});

it('finds stale and orphaned output, and a check changes nothing', async () => {
  const { root, write, read } = await siteOf({ 'scripts/a.ts': 'export const a = 1;', 'scripts/b.ts': '' });
  await buildSite(root);
  await write('scripts/a.ts', 'export const a = 2;');
  await rm(join(root, 'scripts/b.ts'));
  const report = { stale: ['scripts/a.js', '.gitattributes'], orphaned: ['scripts/b.js'], errors: [] };
  expect(await buildSite(root, { check: true })).toEqual(report);
  expect(await read('scripts/a.js')).toContain('a = 1');
  expect(await buildSite(root)).toEqual(report);
  expect(await readdir(join(root, 'scripts'))).toEqual(['a.js', 'a.ts']);
});

it('never overwrites a file that it did not make, and keeps the output of a source that breaks', async () => {
  const { root, write, read } = await siteOf({ 'scripts/a.ts': 'export const a = 1;' });
  await buildSite(root);
  await write('scripts/a.ts', 'export const');
  await write('scripts/b.ts', '');
  await write('scripts/b.js', 'mine');
  expect((await buildSite(root)).errors).toEqual([expect.stringContaining('a.ts:1'), expect.stringContaining('b.js')]);
  expect([await read('scripts/a.js'), await read('scripts/b.js')]).toEqual([expect.stringContaining('a = 1'), 'mine']);
});

it('writes a form component beside its source, borrowing from the block', async () => {
  const { root, read } = await siteOf({
    'blocks/form/dom.ts': 'export const create = () => "made here";',
    'blocks/form/form.ts': 'import { create } from "./dom.ts"; export default () => create();',
    'blocks/form/components/stars.ts': 'import { create } from "../dom.ts"; export default () => create() + 1;',
  });
  await buildSite(root);
  expect(await read('blocks/form/components/stars.js')).toMatch(/import\{\w+ as \w\}from"\.\.\/form\.js"/);
  expect(await read('blocks/form/components/stars.js')).not.toContain('made here');
});

it('splits the form block into parts that share its modules', async () => {
  const { root } = await siteOf({
    'package.json': '{"type": "module"}',
    'blocks/form/count.ts': 'let count = 0; export const next = () => ++count;',
    'blocks/form/late/index.ts': 'import { next } from "../count.ts"; export const late = () => next();',
    'blocks/form/form.ts': `import { next } from "./count.ts";
      export default async () => [next(), (await import("./late/index.ts")).late()];`,
  });
  await buildSite(root);
  expect(await readdir(join(root, 'blocks/form/parts'))).toEqual(['late.js']);
  const script = 'import("./blocks/form/form.js").then((form) => form.default()).then(String).then(console.log)';
  expect(execFileSync(process.execPath, ['-e', script], { cwd: root, encoding: 'utf8' })).toBe('1,2\n');
});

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

const FORM = {
  'package.json': '{"type": "module"}',
  'blocks/form/interface.ts': 'import type { View } from \'./view.ts\';',
  'blocks/form/view.ts': 'export interface View {}',
  'blocks/form/form.ts': 'declare const INTERFACE_DIGEST: string; export default INTERFACE_DIGEST;',
  'blocks/form/shared.ts': 'export const longName = (text: string): string => text + text;',
  'blocks/form/extensions/late/index.ts': 'export { longName as default } from "../../shared.ts";',
  'blocks/form/components/stars.ts': 'export { longName as default } from "../shared.ts";',
  'blocks/form/messages/fr.ts': 'export default {};',
};

it('minifies the form block\'s scripts, each with a map that holds its sources', async () => {
  const { root, read } = await siteOf(FORM);
  await buildSite(root);
  expect(await readdir(join(root, 'blocks/form/parts'))).toEqual(['fr.js', 'fr.js.map', 'late.js', 'late.js.map']);
  const script = await read('blocks/form/components/stars.js');
  expect(script).toMatch(/^\/\/ @generated[^]*sourceMappingURL=stars\.js\.map\n$/);
  expect(script).not.toContain('longName');
  expect(JSON.parse(await read('blocks/form/components/stars.js.map')))
    .toMatchObject({ sources: ['../shared.ts'], sourcesContent: [FORM['blocks/form/shared.ts']] });

  await rm(join(root, 'blocks/form/messages/fr.ts'));
  expect((await buildSite(root)).orphaned).toEqual(['blocks/form/parts/fr.js', 'blocks/form/parts/fr.js.map']);
});

it('stamps the form block\'s scripts with a digest that follows their interface alone', async () => {
  const { root, write } = await siteOf(FORM);
  const script = `Promise.all(["form", "parts/late", "components/stars"].map((name) => import(\`./blocks/form/\${name}.js\`)))
    .then((all) => console.log([...new Set(all.map((each) => each.interfaceDigest ?? each.default))].join()))`;
  const digests = async () => {
    await buildSite(root);
    return execFileSync(process.execPath, ['-e', script], { cwd: root, encoding: 'utf8' }).trim();
  };
  const first = await digests();
  expect(first).toMatch(/^\w{8}$/);
  await write('blocks/form/shared.ts', 'export const longName = 1;');
  expect(await digests()).toBe(first);
  await write('blocks/form/view.ts', 'export interface View { more: 1 }');
  expect(await digests()).not.toBe(first);
});

it('fills the inline scripts of head.html, and empties one whose source has gone', async () => {
  const tag = (source, code = '') => `<script nonce="aem" data-inline="${source}">${code}</script>\n`;
  const { root, read } = await siteOf({
    'scripts/head/a.ts': 'console.log("</script>$&" as string);',
    'head.html': `<meta>\n${tag('scripts/head/a.ts')}${tag('blocks/gone/head.ts', 'old()')}`,
  });
  await buildSite(root);
  const filled = tag('scripts/head/a.ts', '(()=>{console.log("<\\/script>$&");})();');
  expect(await read('head.html')).toBe(`<meta>\n${filled}${tag('blocks/gone/head.ts')}`);
  expect(await buildSite(root, { check: true })).toEqual(CLEAN);
});

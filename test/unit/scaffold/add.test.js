import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { addBlocks } from '../../../tools/scaffold/add.ts';
import { PACKAGE_ROOT } from '../../../tools/scaffold/files.ts';
import { listBlocks } from '../../../tools/scaffold/gather.ts';
import { formwork } from '../../support/command.js';
import { stockSite } from '../../support/stock-site.js';
import { makeFolder, writeFiles } from '../content/fixtures.js';
import { read, snapshot } from './support.js';

const STOCK = await stockSite();

const RELEASE = {
  'blocks/a/a.js': `// @generated from a.ts
    import { loadCSS, buildBlock } from '../../scripts/aem.js';
    import { help } from '../../scripts/kit.js';
    // import '../unused/unused.js';
    export default async () => {
      await import('../b/b.js');
      buildBlock('c', '<span class="icon icon-star"></span>');
      return \`\${window.hlx.codeBasePath}/icons/moon.svg\`;
    };`,
  'blocks/a/a.css': '.a { background: url("../../icons/sun.svg#x"), url(data:image/png;base64,AA) }',
  'blocks/a/a.ts': '',
  'blocks/a/README.md': '',
  'blocks/a/parts/old.js': '',
  'blocks/b/b.js': "import '../a/a.js'; import { decorateMain } from '../../scripts/scripts.js';",
  'blocks/b/b.css': '',
  'blocks/c/c.js': '',
  'blocks/unused/unused.js': '',
  'scripts/aem.js': 'export const ours = 1;',
  'scripts/scripts.js': "import './unused.js';",
  'scripts/kit.js': "export const help = () => import('./late.js');\n",
  'scripts/late.js': '',
  'scripts/unused.js': '',
  ...Object.fromEntries(['moon', 'star', 'sun', 'unused'].map((name) => [`icons/${name}.svg`, '<svg/>'])),
};

const NEXT_KIT = { 'scripts/kit.js': 'export const help = 2;' };

async function setUp(files) {
  const [from, site] = await Promise.all([makeFolder(RELEASE), makeFolder({ ...STOCK, ...files })]);
  async function add(options) {
    const steps = await addBlocks(site, ['a'], { from, ...options });
    return steps.filter(({ action }) => action !== 'none').map(({ action, path }) => `${action} ${path}`).sort();
  }
  async function refuses(message, options) {
    const before = await snapshot(site);
    await expect(add(options)).rejects.toThrow(message);
    expect(await snapshot(site)).toEqual(before);
  }
  return { from, site, add, refuses };
}

describe('what is copied', () => {
  it('is the served files that a block reaches, and never the site\'s loader', async () => {
    const { site, add } = await setUp();
    expect(await add()).toEqual([
      'blocks/a/a.css', 'blocks/a/a.js', 'blocks/a/parts/old.js', 'blocks/b/b.css', 'blocks/b/b.js', 'blocks/c/c.js',
      'icons/moon.svg', 'icons/star.svg', 'icons/sun.svg', 'scripts/kit.js', 'scripts/late.js',
    ].map((path) => `add ${path}`));
    expect(await add({ force: true })).toEqual([]);
    expect(await snapshot(site)).toMatchObject(STOCK);
    expect(await read(site, 'blocks/a/a.js')).not.toContain('@generated');
  });

  it('is nothing on a dry run', async () => {
    const { site, add } = await setUp();
    expect(await add({ dryRun: true })).toContain('add blocks/a/a.js');
    expect(await snapshot(site)).toEqual(STOCK);
  });

  it('leaves out what a fork builds from its own sources', async () => {
    const { add } = await setUp({ 'scripts/kit.ts': '', 'scripts/kit.js': 'export function help() {}', 'blocks/b/b.ts': '' });
    expect((await add({ force: true })).join()).not.toMatch(/kit|late|b\.js/);
  });

  it('is enough for each of Formwork\'s blocks in a stock site', async () => {
    for (const name of await listBlocks(PACKAGE_ROOT)) {
      const steps = await addBlocks(await makeFolder(STOCK), [name], { dryRun: true });
      const paths = steps.map(({ path }) => new URL(path, 'http://localhost').href);
      const imported = steps.flatMap(({ path, content }) => (
        [...String(content).matchAll(/(?:from ?|import\()"(\.[^"]+)"/g)].map(([, to]) => new URL(to, `http://localhost/${path}`).href)
      ));
      expect(imported.filter((url) => !paths.includes(url) && !/t\/scripts\/(aem|scripts)\.js$/.test(url)), name).toEqual([]);
    }
  });
});

describe('a later release', () => {
  it('updates and removes the files that nobody has changed, whatever their line endings', async () => {
    const { from, site, add } = await setUp();
    await add();
    await writeFiles(site, { 'scripts/kit.js': RELEASE['scripts/kit.js'].replace('\n', '\r\n'), 'blocks/a/parts/mine.js': '' });
    await writeFiles(from, NEXT_KIT);
    await rm(join(from, 'blocks/a/parts/old.js'));
    expect(await add()).toEqual(['remove blocks/a/parts/old.js', 'update scripts/kit.js']);
    const files = await snapshot(site);
    expect(files).toMatchObject({ ...NEXT_KIT, 'blocks/a/parts/mine.js': '' });
    expect(files['blocks/a/parts/old.js']).toBeUndefined();
  });

  it('never removes a file that has been changed', async () => {
    const { from, site, add } = await setUp();
    await add();
    await writeFiles(site, { 'blocks/a/parts/old.js': '// mine' });
    await rm(join(from, 'blocks/a/parts/old.js'));
    expect(await add({ force: true })).toEqual([]);
  });

  it('touches a changed file only when told to', async () => {
    const { from, site, add, refuses } = await setUp();
    await add();
    await writeFiles(site, { 'blocks/a/a.css': '/* mine */' });
    await writeFiles(from, NEXT_KIT);
    await refuses(/own version of:\n {2}blocks\/a\/a.css\nAdd --keep/);
    expect(await add({ keep: true })).toEqual(['keep blocks/a/a.css', 'update scripts/kit.js']);
    expect(await read(site, 'blocks/a/a.css')).toBe('/* mine */');
    await refuses('blocks/a/a.css');
    expect(await add({ force: true })).toEqual(['overwrite blocks/a/a.css']);
    expect(await read(site, 'blocks/a/a.css')).toBe(RELEASE['blocks/a/a.css']);
  });
});

it.each([
  ['a file of the site\'s own', { 'scripts/kit.js': '' }, {}, 'own version of:\n  scripts/kit.js'],
  ['a kept file that lacks an export', { 'scripts/kit.js': '' }, { keep: true }, 'scripts/kit.js does not export help'],
  ['an old aem.js', await stockSite(['loadCSS']), {}, 'scripts/aem.js does not export buildBlock, which blocks/a needs'],
  ['an aem.js that does not parse', { 'scripts/aem.js': 'export {' }, {}, 'scripts/aem.js cannot be read'],
  ['a block that the site builds', { 'blocks/a/a.ts': '' }, { force: true }, 'builds its own a'],
  ['a folder in a file\'s place', { 'scripts/late.js/x': '' }, { force: true }, 'is a folder'],
  ['a damaged record', { '.formwork-blocks.json': '<<<<<<<' }, {}, 'is damaged'],
  ['a record of other folders', { '.formwork-blocks.json': '{"files":{"blocks/a/../../head.html":""}}' }, {}, 'is damaged'],
])('writes nothing, given %s', async (_, files, options, message) => {
  await (await setUp(files)).refuses(message, options);
});

it.each([
  'export const { help } = window, other = 1;',
  'const aid = 1; export { aid as help };',
  'export async function help() {}',
  "export * from './elsewhere.js';",
])('finds the export in %s', async (script) => {
  const { add } = await setUp({ 'scripts/kit.js': script });
  expect(await add({ keep: true })).toContain('keep scripts/kit.js');
});

describe('the command', () => {
  it('lists what it copies, whatever the site\'s own tsconfig.json says', async () => {
    const site = await makeFolder({ ...STOCK, 'tsconfig.json': '{ "extends": "./missing.json" }' });
    expect(await formwork(site, 'add', 'quote')).toMatchObject({ code: 0, stdout: expect.stringMatching(/add +scripts\/block-kit.js/) });
    expect(await formwork(PACKAGE_ROOT, 'add', 'quote', '--site', site)).toMatchObject({ code: 0, stdout: 'There is nothing to copy.\n' });
  });

  it.each([
    [STOCK, ['quote', '../tools'], /no block "..\/tools". Choose from: accordion, /],
    [STOCK, [], /missing required argument/],
    [STOCK, ['quote', '--keep', '--force'], /cannot be used with/],
    [{}, ['quote'], /not an Edge Delivery site/],
    [{ 'scripts/lib-franklin.js': '' }, ['quote'], /Update the site first/],
  ])('fails clearly (%#)', async (files, args, message) => {
    const site = await makeFolder(files);
    expect(await formwork(site, 'add', ...args)).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(message) });
    expect(await snapshot(site)).toEqual(files);
  });
});

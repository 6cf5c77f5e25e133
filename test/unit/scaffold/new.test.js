import { expect, it } from 'vitest';
import { createBlock } from '../../../tools/scaffold/new.ts';
import { formwork } from '../../support/command.js';
import { makeFolder } from '../content/fixtures.js';
import { snapshot } from './support.js';

const STOCK = { 'scripts/aem.js': '' };
const FORK = { ...STOCK, 'tools/build/site.ts': '', 'head.html': '' };

it('writes a block with its docs and test, builds it, and adds it to the Sidekick library', async () => {
  const site = await makeFolder(FORK);
  expect(await formwork(site, 'new', 'price-list')).toMatchObject({ code: 0, stderr: '' });
  expect(await snapshot(site)).toMatchObject({
    'blocks/price-list/price-list.ts': expect.stringContaining('block: HTMLElement'),
    'blocks/price-list/price-list.js': expect.stringContaining('@generated'),
    'blocks/price-list/README.md': expect.stringContaining('# Price List'),
    'test/browser/blocks/price-list.block.test.js': expect.stringContaining("'price-list'"),
    'tools/sidekick/library/price-list.html': expect.stringContaining('class="price-list dark"'),
  });
});

it('writes plain JavaScript, and no test, in a site with no build', async () => {
  expect(await createBlock(await makeFolder(STOCK), 'promo'))
    .toEqual(['promo.js', 'promo.css', 'README.md', 'example.md'].map((name) => `blocks/promo/${name}`));
});

it('only warns of another block that does not compile', async () => {
  const warnings = [];
  const site = await makeFolder({ ...FORK, 'blocks/old/old.ts': 'const (' });
  expect(await createBlock(site, 'promo', { warn: (message) => warnings.push(message) })).toContain('blocks/promo/promo.js');
  expect(warnings).toEqual([expect.stringContaining('old.ts')]);
});

it.each([
  ...['', 'Price List', '../up', '2up', 'a--b', 'a-', 'a'.repeat(61)].map((name) => [name, 'cannot name a block']),
  ['section', 'clash with the page loader'],
  ['promo-wrapper', 'clash with the page loader'],
  ['taken', 'blocks/taken exists already'],
  ['tested', 'tested.block.test.js exists already'],
])('refuses the name "%s", and writes nothing', async (name, message) => {
  const files = { ...FORK, 'blocks/taken/notes.txt': 'mine', 'test/browser/blocks/tested.block.test.js': 'mine' };
  const site = await makeFolder(files);
  await expect(createBlock(site, name)).rejects.toThrow(message);
  expect(await snapshot(site)).toEqual(files);
});

it('fails outside a site', async () => {
  expect(await formwork(await makeFolder(), 'new', 'promo'))
    .toMatchObject({ code: 1, stderr: expect.stringContaining('not an Edge Delivery site') });
});

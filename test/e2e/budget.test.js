import { brotliCompressSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { useSite } from '../support/site.js';

/** Opens a page, and gives a function that weighs the scripts fetched since it was last called. */
async function weigh(site, path, isCounted = () => true) {
  const responses = [];
  const page = await site.open(path, { prepare: (opened) => opened.on('response', (reply) => responses.push(reply)) });
  const take = async (label) => {
    await page.waitForLoadState('networkidle');
    // Live reload is the preview's, and no part of the site.
    const scripts = responses.splice(0).filter((reply) => /(?<!__formwork.*)\.js$/.test(reply.url()) && isCounted(reply.url()));
    const sizes = await Promise.all(scripts.map(async (reply) => brotliCompressSync(await reply.body()).length));
    const total = sizes.reduce((sum, size) => sum + size, 0);
    console.log(`${path} ${label}: ${total} bytes brotli in ${sizes.length} scripts`);
    return total;
  };
  return { page, take };
}

describe('the home page', () => {
  const site = useSite();

  it('loads with at most 15 kB of script, and checks and sends with 6.5 kB more', async () => {
    const { page, take } = await weigh(site, '/');
    await page.waitForFunction(() => performance.getEntriesByName(`${location.origin}/scripts/delayed.js`).length);
    expect(await take('through the delayed phase')).toBeLessThanOrEqual(15_000);
    await page.getByRole('button', { name: 'Send message' }).click();
    await page.locator('.form-error-summary').waitFor();
    expect(await take('on first use of the form')).toBeLessThanOrEqual(6500);
  });
});

describe('a form and the loader', () => {
  const table = (...rows) => ['Form | | |', '--- | --- | --- | ---', ...rows].map((row) => `| ${row} |\n`).join('');
  const json = (rules) => JSON.stringify({
    items: [{ name: 'email', fieldType: 'email' }, { name: 'n', type: 'number' }, { name: 'why', rules }],
  });
  const site = useSite({
    'nav.md': 'Nav',
    'footer.md': 'Footer',
    'table.md': table('Type | Label', 'email | Email', 'number | N', 'text | Why', 'submit | Send'),
    'table-rules.md': table('Type | Label | Show if', 'email | Email', 'number | N', 'text | Why | n > 1', 'submit | Send'),
    'json.md': table('[Form](/plain.json)'),
    'json-rules.md': table('[Form](/rules.json)'),
    'plain.json': json(),
    'rules.json': json({ visible: 'n > 1' }),
  });

  it.each([
    ['/table', 15_000],
    ['/json', 15_000],
    ['/json-rules', 23_000],
    // Over the 23 kB that is aimed at; docs/figures.md says why. This keeps it from growing.
    ['/table-rules', 38_000],
  ])('on %s take at most %i bytes', async (path, budget) => {
    const { take } = await weigh(site, path, (url) => !/\/(header|footer|fragment|delayed)\.js/.test(url));
    expect(await take('without header and footer')).toBeLessThanOrEqual(budget);
  });
});

import { brotliCompressSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { useSite } from '../support/site.js';

const site = useSite();

/** Opens a page, and gives a function that weighs the scripts fetched since it was last called. */
async function weigh(path) {
  const responses = [];
  const page = await site.open(path, { prepare: (opened) => opened.on('response', (reply) => responses.push(reply)) });
  const take = async (label) => {
    await page.waitForLoadState('networkidle');
    // Live reload is the preview's, and no part of the site.
    const scripts = responses.splice(0).filter((reply) => /(?<!__formwork.*)\.js$/.test(reply.url()));
    const sizes = await Promise.all(scripts.map(async (reply) => brotliCompressSync(await reply.body()).length));
    const total = sizes.reduce((sum, size) => sum + size, 0);
    console.log(`${path} ${label}: ${total} bytes brotli in ${sizes.length} scripts`);
    return total;
  };
  await page.waitForFunction(() => performance.getEntriesByName(`${location.origin}/scripts/delayed.js`).length);
  return { page, take };
}

it('loads the home page with at most 15 kB of script, and checks and sends with 6 kB more', async () => {
  const { page, take } = await weigh('/');
  expect(await take('through the delayed phase')).toBeLessThanOrEqual(15_000);
  await page.getByRole('button', { name: 'Send message' }).click();
  await page.locator('.form-error-summary').waitFor();
  expect(await take('on first use of the form')).toBeLessThanOrEqual(6000);
});

import { basename, dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { listExamples } from '../../tools/gallery/example.ts';
import { axeViolations, PHONE, ROOT, useSite } from '../support/site.js';

const site = useSite();
const BLOCKS = (await listExamples(ROOT)).map((file) => basename(dirname(file)));

const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);

/** Collects what a page should never cause: an error in the console, or a request to another site. */
function watch(troubles) {
  return (page, origin) => {
    page.on('console', (message) => message.type() === 'error' && troubles.push(`${message.text()} ${message.location().url}`));
    page.on('request', (request) => new URL(request.url()).protocol.startsWith('http') && !request.url().startsWith(origin)
      && troubles.push(request.url()));
  };
}

async function expectSound(page) {
  expect(await page.locator('.form-problems, [data-block-error]').allTextContents()).toEqual([]);
  expect(await axeViolations(page)).toEqual([]);
  expect(await overflow(page)).toBe(0);
}

it.each(BLOCKS)('shows the examples of %s soundly: light on a desktop, and dark on a phone', async (name) => {
  const troubles = [];
  // With no transitions, axe never measures a colour on its way to another.
  const page = await site.open(`/blocks/${name}/test.html`, { prepare: watch(troubles), reducedMotion: 'reduce' });
  await page.locator('header .header[data-block-status=loaded]').waitFor();
  if (name !== 'modal') expect(await page.locator(`[data-block-name="${name}"]`).count()).toBeGreaterThan(0);
  await page.locator('main details').evaluateAll((all) => all.forEach((details) => details.setAttribute('open', '')));
  await expectSound(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 320, height: 640 });
  await expectSound(page);
  await page.evaluate(() => (document.dir = 'rtl'));
  expect([await overflow(page), troubles]).toEqual([0, []]);
});

it.each([
  ['modal', (page) => page.getByRole('link', { name: 'Ask a question' }).click(), 'dialog:modal form'],
  ['overlay', (page) => page.getByRole('button', { name: 'Plan your visit' }).click(), 'dialog:modal'],
  ['search', (page) => page.getByRole('searchbox', { name: 'Find a page' }).fill('step'), 'mark'],
])('keeps %s sound once it is in use', async (name, use, result) => {
  const page = await site.open(`/blocks/${name}/test.html`, { reducedMotion: 'reduce' });
  await use(page);
  await page.locator(result).first().waitFor();
  await expectSound(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectSound(page);
});

describe('the gallery', () => {
  it.each([['a desktop', {}], ['a phone', PHONE]])('shows every block on %s, and nothing shifts', async (_, device) => {
    const troubles = [];
    const page = await site.open('/gallery', { ...device, prepare: watch(troubles) });
    const links = await page.locator('.gallery-notes a[href$="test.html"]').evaluateAll((all) => all.map(({ pathname }) => pathname));
    expect(links).toEqual(BLOCKS.map((name) => `/blocks/${name}/test.html`));
    expect(await page.locator('header [aria-current=page]').textContent()).toBe('Gallery');
    await expectSound(page);
    const shifts = await page.evaluate(async () => {
      const seen = [];
      new PerformanceObserver((list) => seen.push(...list.getEntries())).observe({ type: 'layout-shift', buffered: true });
      for (const image of document.images) {
        image.scrollIntoView();
        image.loading = 'eager';
        await image.decode();
      }
      await new Promise(requestAnimationFrame);
      return seen.flatMap(({ sources }) => sources.map(({ node }) => node?.outerHTML?.slice(0, 80)));
    });
    expect([shifts, troubles]).toEqual([[], []]);
  });
});

it('hands the Sidekick its workbook, whose pages show their blocks', async () => {
  const standIn = `customElements.define('sidekick-library', class extends HTMLElement {
    async connectedCallback() { this.textContent = (await (await fetch(this.config.base)).json()).data[0].path; }
  });`;
  const page = await site.open('/tools/sidekick/library/cards.html');
  await page.locator('.cards-card-image img').first().evaluate((image) => image.decode());
  await page.route('https://www.aem.live/**', (route) => route.fulfill({
    body: standIn, contentType: 'text/javascript', headers: { 'access-control-allow-origin': '*' },
  }));
  await page.goto(new URL('/tools/sidekick/library.html', page.url()).href);
  expect(await page.locator('sidekick-library:not(:empty)').textContent()).toBe(`/tools/sidekick/library/${BLOCKS[0]}.html`);
});

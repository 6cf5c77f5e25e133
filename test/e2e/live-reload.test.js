import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { previewOf } from '../unit/preview/site.js';

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

async function openTabs(url, count = 1) {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  const tabs = [];
  while (tabs.length < count) {
    const tab = await context.newPage();
    await tab.goto(url, { waitUntil: 'networkidle' });
    tabs.push(tab);
  }
  return tabs;
}

const showsHeading = (tab, name) => tab.getByRole('heading', { name }).waitFor();

it('reloads more tabs than a browser has connections, under the content security policy', async () => {
  const site = await previewOf({ 'content/index.md': '# One' });
  const tabs = await openTabs(site.url, 8);
  await site.write({ 'content/index.md': '# Two' });
  await Promise.all(tabs.map((tab) => showsHeading(tab, 'Two')));
  expect(await Promise.all(tabs.map((tab) => tab.title()))).toEqual(Array(8).fill('Two'));
});

it('reloads for served code, but not for a submission or an ignored file', async () => {
  const site = await previewOf({ 'content/index.md': '# One\n\n| Form | |\n| - | - |\n| text | A |' }, { data: 'data' });
  const [tab] = await openTabs(site.url);
  let loads = 0;
  tab.on('request', (request) => (loads += Number(request.isNavigationRequest())));

  expect((await site.get('/api/forms/', { method: 'POST', body: new URLSearchParams('a=1') })).status).toBe(201);
  await site.write({ 'README.md': 'Notes', 'scripts/scripts.ts': '' });
  // Loading another tab gives a reload the time to happen.
  await openTabs(site.url);
  expect(loads).toBe(0);

  await site.write({ 'scripts/scripts.js': 'document.body.dataset.script = "second";' });
  await tab.waitForSelector('[data-script=second]');
  expect(loads).toBe(1);
});

it('follows a page from missing to damaged to mended', async () => {
  const site = await previewOf({});
  const [tab] = await openTabs(`${site.url}/new/page`);
  await site.write({ 'content/new/page.md': '\0' });
  await showsHeading(tab, 'new/page.md cannot be shown');
  await site.write({ 'content/new/page.md': '# Mended' });
  await showsHeading(tab, 'Mended');
  expect(await tab.title()).toBe('Mended');
});

it('reloads when the server comes back', async () => {
  const site = await previewOf({ 'content/index.md': '# One' });
  const [tab] = await openTabs(site.url);
  await Promise.all([tab.waitForEvent('load'), site.restart()]);
  expect(await tab.evaluate(() => performance.getEntriesByType('navigation')[0].type)).toBe('reload');
});

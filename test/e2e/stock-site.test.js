import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { startPreview } from '../../tools/preview/server.ts';
import { launchBrowser } from '../support/browser.js';
import { formwork } from '../support/command.js';
import { axeViolations } from '../support/site.js';
import { STOCK_EXPORTS, stockSite } from '../support/stock-site.js';
import { makeFolder } from '../unit/content/fixtures.js';

const STEPS = `# Book a place

| Form | | | |
| --- | --- | --- | --- |
| Field type | Label | Required | Options |
| step | About you | | |
| text | Name | yes | |
| email | Email | yes | |
| step | Your day | | |
| radio | Ticket | yes | In person, Online |
| rating | Excitement | | |
| submit | Book | | |
`;

const field = (name, fieldType, value, more) => ({ name, fieldType, label: { value }, ...more });

const ORDER = {
  adaptiveform: '0.14.2',
  items: [
    field('quantity', 'number-input', 'Quantity', { type: 'integer', required: true }),
    field('total', 'number-input', 'Total', { type: 'number', readOnly: true, rules: { value: 'quantity * 2.5' } }),
    field('reason', 'text-input', 'Why so many?', { required: true, rules: { visible: 'quantity > 10' } }),
    field('send', 'button', 'Order', { events: { click: 'submitForm()' } }),
  ],
};

const CONTENT = {
  'content/book.md': STEPS,
  'content/order.md': '# Order\n\n| Form |\n| --- |\n| [Order](/forms/order.json) |\n',
  'content/forms/order.json': JSON.stringify(ORDER),
  'content/placeholders.csv': 'Key,Text\n',
  'content/tabs.md': `# Tabs

| Tabs | |
| --- | --- |
| One | First |
| Two | <table><tr><td>Quote</td></tr><tr><td>Nested</td></tr></table> |
`,
};

/** Adds blocks to a stock site, and opens a page of it. The test fails on any error in the console. */
async function openStockSite(blocks, path) {
  const files = await stockSite();
  const root = await makeFolder({ ...files, ...CONTENT });
  expect(await formwork(root, 'add', ...blocks)).toMatchObject({ code: 0, stderr: '' });
  for (const [name, text] of Object.entries(files)) expect(await readFile(join(root, name), 'utf8')).toBe(text);
  expect(await readdir(root)).not.toContain('styles');

  const preview = await startPreview({ root, content: join(root, 'content'), data: join(root, '.formwork'), port: 0 });
  const browser = await launchBrowser();
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(`${message.text()} ${message.location().url}`));
  onTestFinished(async () => {
    await browser.close();
    await preview.close();
    expect(errors).toEqual([]);
  });
  await page.goto(preview.url + path);
  expect(await page.evaluate('import("/scripts/aem.js").then(Object.keys)')).toEqual(STOCK_EXPORTS.toSorted());
  return {
    page,
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    stored: async () => JSON.parse((await formwork(root, 'submissions')).stdout).map(({ data }) => data),
  };
}

it('takes a table with steps through to its submission', async () => {
  const { page, press, stored } = await openStockSite(['form'], '/book');
  await press('Next');
  await page.locator('.field-email.field-invalid').waitFor();
  expect(await axeViolations(page)).toEqual([]);
  await page.getByLabel('Name').fill('Ada');
  await page.getByLabel('Email').fill('ada@example.com');
  await press('Next');
  await page.getByLabel('Online').check();
  await press('Book');
  await page.locator('.success-message').waitFor();
  expect(await stored()).toEqual([{ name: 'Ada', email: 'ada@example.com', ticket: 'Online' }]);
});

it('runs the rules of an Adaptive Form, and submits it', async () => {
  const { page, press, stored } = await openStockSite(['form'], '/order');
  await page.getByLabel('Quantity').fill('4');
  expect([await page.getByLabel('Total').inputValue(), await page.getByLabel('Why').isVisible()]).toEqual(['10', false]);
  await page.getByLabel('Quantity').fill('12');
  await page.getByLabel('Why').fill('A party');
  expect(await axeViolations(page)).toEqual([]);
  await press('Order');
  await page.locator('.success-message').waitFor();
  expect(await stored()).toEqual([{ quantity: 12, total: 30, reason: 'A party' }]);
});

it('runs blocks that need the block kit and the site\'s own scripts.js', async () => {
  const { page } = await openStockSite(['tabs', 'quote'], '/tabs');
  await page.getByRole('tab', { name: 'Two' }).click();
  expect(await page.locator('.quote-quotation').innerText()).toBe('Nested');
});

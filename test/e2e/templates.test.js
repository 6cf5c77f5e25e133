import { execFile } from 'node:child_process';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { axeViolations, PHONE, ROOT, useSite } from '../support/site.js';

const site = useSite();

const NAMES = ['contact', 'event', 'order', 'application'];

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const errors = (page) => page.locator('.form-error').allTextContents();
const values = (page, label) => page.getByLabel(label).evaluateAll((inputs) => inputs.map(({ value }) => value));

async function fill(page, answers) {
  for (const [label, value] of Object.entries(answers)) await page.getByLabel(label).fill(value);
}

async function expectSound(page) {
  expect(await page.locator('.form-problems, [data-block-error]').allTextContents()).toEqual([]);
  expect(await axeViolations(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize().width);
}

it('has no Problem in any template under formwork check', async () => {
  const folder = join(ROOT, 'content/templates');
  const files = NAMES.flatMap((name) => [`${name}.docx`, `${name}.xlsx`, `${name}-sheet.docx`]);
  expect(await readdir(folder)).toEqual(expect.arrayContaining(files));
  const args = [join(ROOT, 'bin/formwork.js'), 'check', '--json', ...files];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: folder, maxBuffer: 2 ** 24 });
  expect(JSON.parse(stdout)).toMatchObject(files.map((source) => ({ source, warnings: [], forms: [{ problems: [] }] })));
});

it('lists every template on a page that the header and the footer link to', async () => {
  const page = await site.open('/templates/');
  const addresses = (selector) => page.locator(selector).evaluateAll((links) => links.map((a) => a.getAttribute('href')));
  expect(await addresses('main a')).toEqual(NAMES.flatMap((name) => [`/templates/${name}`, `/templates/${name}-sheet`]));
  expect(await addresses('header li a')).toContain('/templates/');
  expect(await addresses('footer li a')).toContain('/templates/');
  await expectSound(page);
});

describe.each([
  { kind: 'document', pageSuffix: '', formSuffix: '', device: {} },
  { kind: 'workbook', pageSuffix: '-sheet', formSuffix: '.json', device: PHONE },
])('the $kind', ({ pageSuffix, formSuffix, device }) => {
  const open = (name, query = '') => site.open(`/templates/${name}${pageSuffix}${query}`, device);

  /** Checks the page as the visitor filled it, sends the form, and gives the one submission that was stored. */
  async function send(page, name, button, thanks) {
    await expectSound(page);
    await press(page, button);
    expect(await page.locator('.success-message').textContent()).toContain(thanks);
    const stored = await site.submissions(`/templates/${name}${formSuffix}`);
    expect(stored).toHaveLength(1);
    return stored[0];
  }

  it('for contact takes its topic from a link, and needs a number only for a call', async () => {
    const page = await open('contact', '?topic=Support&name=Ignored');
    expect(await page.getByLabel('Your name').inputValue()).toBe('');
    await page.getByRole('textbox', { name: 'Email' }).fill('a@example.com');
    await fill(page, { 'Your name': 'A', 'Order number': '007', Message: 'Hello' });
    await page.getByLabel('By phone').check();
    await press(page, 'Send message');
    await page.locator('.form-error-summary').waitFor();
    expect(await page.locator('.form-error-summary a').allTextContents()).toEqual(['Enter an answer for “Phone”.']);
    await page.getByLabel('By email').check();

    const { data } = await send(page, 'contact', 'Send message', 'Your message has been sent.');
    expect(data).toEqual({
      name: 'A', email: 'a@example.com', topic: 'Support', order: '007', message: 'Hello', reply: 'By email',
    });
  });

  it('for an event offers the workshops of a city, and lunch to those who come', async () => {
    const page = await open('event', '?city=Lisbon');
    const workshops = () => page.getByLabel('Workshop').locator('option:not([value=""])').allTextContents();
    await expect.poll(workshops).toEqual(['Plain writing', 'Photography', 'Talks only']);
    await page.getByLabel('City').selectOption('Oslo');
    await expect.poll(workshops).toEqual(['Accessibility', 'Typography', 'Talks only']);
    await page.getByLabel('Workshop').selectOption('Typography');
    expect(await page.getByLabel('Vegan').isVisible()).toBe(false);
    await page.getByLabel('In person').check();
    await page.getByLabel('Vegan').check();
    await page.getByLabel('Other').check();
    await fill(page, { 'Your name': 'B', Email: 'b@example.com', 'Number of guests': '2', 'the kitchen': 'No nuts' });
    await page.getByLabel('I agree').check();

    const { data } = await send(page, 'event', 'Register', 'You are registered.');
    expect(data).toEqual({
      name: 'B',
      email: 'b@example.com',
      city: 'Oslo',
      workshop: 'Typography',
      ticket: 'In person',
      guests: 2,
      lunch: ['Vegan', 'Other'],
      diet: 'No nuts',
      consent: 'on',
    });
  });

  it('for an order adds up its items, and drops the delivery charge from $100', async () => {
    const page = await open('order');
    const totals = () => values(page, /^(Subtotal|Delivery|Total)$/);
    for (const [index, [product, quantity]] of [['Postcard', '3'], ['Canvas', '2'], ['Poster', '2']].entries()) {
      if (index) await press(page, 'Add Item');
      await page.getByLabel('Product').nth(index).selectOption(product);
      await page.getByLabel('Quantity').nth(index).fill(quantity);
    }
    await expect.poll(totals).toEqual(['$163.50', '$0.00', '$163.50']);
    await press(page, 'Remove Item 2');
    await expect.poll(totals).toEqual(['$43.50', '$6.00', '$49.50']);
    await fill(page, { 'Your name': 'C', Email: 'c@example.com', 'Delivery address': 'One\nTwo' });

    const { data } = await send(page, 'order', 'Place order', 'Thank you for your order.');
    expect(data).toEqual({
      items: [
        { product: 'Postcard', quantity: 3, price: 2.5, amount: 7.5 },
        { product: 'Poster', quantity: 2, price: 18, amount: 36 },
      ],
      subtotal: 43.5,
      delivery: 6,
      total: 49.5,
      name: 'C',
      email: 'c@example.com',
      address: 'One\nTwo',
    });
  });

  it('for an application checks its dates, survives a reload, and sends a file after a review', async () => {
    const page = await open('application', '?role=Designer');
    await fill(page, { 'Full name': 'D', Email: 'd@example.com' });
    await press(page, 'Next');
    await page.getByLabel('Fixed term').check();
    await fill(page, { 'First day': '2001-03-01', 'Last day': '2001-02-01', 'Expected salary': '52000' });
    await press(page, 'Next');
    await expect.poll(() => errors(page)).toEqual(['Choose a day after today.', 'Choose a day after your first day.']);
    await fill(page, { 'First day': '2099-03-01', 'Last day': '2099-09-01' });
    await press(page, 'Next');
    await fill(page, { Portfolio: 'https://example.com/work', 'Why this role?': 'To learn' });

    await page.reload();
    await page.locator('.form-draft').waitFor();
    await page.locator('[type=file]').setInputFiles({ name: 'cv.pdf', mimeType: 'application/pdf', buffer: Buffer.from('%PDF-') });
    await press(page, 'Next');
    await page.getByLabel('These details are correct').check();
    expect(await page.locator('main dl').allTextContents()).toEqual(expect.arrayContaining([
      expect.stringContaining('d@example.com'), expect.stringContaining('$52,000'), expect.stringContaining('cv.pdf'),
    ]));

    const { data, files } = await send(page, 'application', 'Send application', 'Thank you for applying.');
    expect(data).toEqual({
      name: 'D',
      email: 'd@example.com',
      role: 'Designer',
      contract: 'Fixed term',
      start: '2099-03-01',
      end: '2099-09-01',
      salary: 52_000,
      cv: expect.objectContaining({ name: 'cv.pdf', size: 5 }),
      portfolio: 'https://example.com/work',
      why: 'To learn',
      confirmed: 'on',
    });
    expect(files).toMatchObject([{ name: 'cv.pdf', size: 5 }]);
  });
});

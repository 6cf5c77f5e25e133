import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { startPreview } from '../../tools/preview/server.ts';
import { readSubmissions, ROOT } from '../support/site.js';
import { launchFirefox } from './firefox.js';
import { visitorOf } from './visitor.js';

const PATIENCE = { timeout: 15_000 };

let data;
let preview;
let firefox;

beforeAll(async () => {
  data = await mkdtemp(join(tmpdir(), 'formwork-firefox-'));
  preview = await startPreview({ root: ROOT, content: join(ROOT, 'content'), data, port: 0 });
  firefox = await launchFirefox();
});

afterAll(async () => {
  await firefox?.close();
  await preview?.close();
  await rm(data, { recursive: true });
});

async function open(path) {
  const page = await firefox.newPage();
  const errors = [];
  page.setDefaultTimeout(PATIENCE.timeout);
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  // A file saved during a test would have live reload take the page from under it.
  await page.evaluateOnNewDocument('() => { window.WebSocket = class {}; }');
  await page.goto(preview.url.replace('localhost', '127.0.0.1') + path);
  await page.waitForSelector('footer [data-block-status=loaded]');
  return visitorOf(page);
}

const eventually = (read) => expect.poll(read, PATIENCE);
const stored = async (form) => (await readSubmissions(data, form)).map((submission) => submission.data);

it('refuses the home page\'s form while it is wrong, then stores it', async () => {
  const { page, press, type, retype, pressKeys, tick, read } = await open('/');
  await press('Send message');
  await page.waitForSelector('.form-error-summary:focus');
  expect(await read('.field-invalid')).toHaveLength(4);

  await type('Your name', 'Zoë <b>');
  await type('Email', 'nobody');
  await type('Topic', 'An idea');
  await pressKeys('Message', 'A', 'Enter', 'B');
  await press('Send message');
  await eventually(() => read('.form-error-summary a')).toEqual(['Email: Enter an email address like name@example.com.']);
  expect(await stored('/')).toEqual([]);

  await retype('Email', 'zoe@example.com');
  await tick('Send me');
  await press('Send message');
  await eventually(() => read('.success-message')).toEqual(['Thank you. Your message has been sent.']);
  expect(await stored('/')).toEqual([
    { name: 'Zoë <b>', email: 'zoe@example.com', topic: 'An idea, big or small', message: 'A\nB', notes: 'on' },
  ]);
});

it.each(['abc', '12abc'])('shows and refuses "%s" in a number field, then takes a number', async (text) => {
  const { page, press, type, retype, valueOf, read } = await open('/fields');
  const before = await stored('/fields');
  await type('Number', text);
  await press('Send');
  await eventually(() => read('.form-error-summary a')).toEqual(['Number: Enter a number.']);
  expect(await valueOf('Number')).toBe(text);

  await retype('Number', '42');
  await press('Send');
  await page.waitForSelector('.success-message');
  const after = await stored('/fields');
  expect(after).toHaveLength(before.length + 1);
  expect(after.map(({ number }) => number)).toEqual(after.map(() => 42));
});

it('lets a click on Submit land although leaving a field moves the button', async () => {
  const { page, button, type, pressKeys, read } = await open('/');
  await pressKeys('Your name', 'Tab');
  await eventually(() => read('.form-error')).toHaveLength(1);
  await type('Email', 'wrong');
  const submit = await button('Send message');
  const distanceDown = () => submit.evaluate((element) => (
    element.getBoundingClientRect().top - element.form.querySelector('[type=email]').getBoundingClientRect().top
  ));
  await submit.scrollIntoView();
  const [{ x, y }, before] = [await submit.boundingBox(), await distanceDown()];

  // At the top edge, which one line of error would move from under the pointer, and as slowly as a hand.
  await page.mouse.click(x + 20, y + 4, { delay: 150 });
  await page.waitForSelector('.form-error-summary');
  expect(await distanceDown()).toBeGreaterThan(before + 4);
});

it('works out a loan, and takes the application through its steps', async () => {
  const { page, press, type, pressKeys, tick, valueOf, read } = await open('/loan');
  await pressKeys('Term', 'End');
  await tick('A car');
  await pressKeys('Amount', ...Array(20).fill('ArrowRight'));
  expect([await valueOf('Term'), await valueOf('Each month'), await valueOf('In all')]).toEqual(['7', '$291.21', '$24,461.64']);

  await press('Next');
  await eventually(() => read('.wizard-count')).toEqual(['Step 2 of 4']);
  await press('Next');
  await eventually(() => read('.field-invalid')).toHaveLength(4);
  await type('Full name', 'A');
  await type('Date of birth', '01011990');
  await type('Email', 'a@example.com');
  await type('Country', 'germ');
  await press('Germany');
  await press('Next');

  await type('Source', 'Salary');
  await type('Amount each month', '500');
  await eventually(() => read('.field-warning strong')).toEqual(['That is over 40% of your income.']);
  await press('Next');

  await eventually(() => read('.wizard-count')).toEqual(['Step 4 of 4']);
  await page.$eval('.field-text', (text) => text.closest('[tabindex]').scrollBy(0, 9999));
  await page.waitForSelector('[name=accepted]:enabled');
  await tick('I have read the terms');
  await (await page.$$('.field-signature input')).at(-1).type('A');
  await press('Apply');
  await page.waitForSelector('.success-message');
  expect(await stored('/forms/loan.json')).toMatchObject([{
    loan: { amount: 20_000, years: 7, rate: 0.059, monthly: 291.21 },
    applicant: { born: '1990-01-01', country: 'DE' },
    finances: { incomes: [{ source: 'Salary', amount: 500 }], share: 0.58 },
    signature: expect.stringMatching(/^data:image\/png/),
  }]);
});

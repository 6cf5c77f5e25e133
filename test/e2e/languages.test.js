import { expect, it } from 'vitest';
import { axeViolations, PHONE, useSite } from '../support/site.js';

const site = useSite();

const WORDS = /placeholders\.json$|\/parts\/(messages|submit|\w\w)\.js$/;

/** Holds back the files that match until all the expected ones have been asked for, which a chain never would. */
async function expectTogether(page, expected) {
  const asked = [];
  let release;
  const complete = new Promise((resolve) => release = resolve);
  await page.route(WORDS, async (route) => {
    asked.push(new URL(route.request().url()).pathname.replace('/blocks/form/parts/', ''));
    if (expected.every((path) => asked.includes(path))) release();
    await complete;
    await route.continue();
  });
  return asked;
}

it('an English form fetches no words until a field is entered, and then all at once', async () => {
  const expected = ['/placeholders.json', 'messages.js', 'submit.js'];
  let asked;
  const page = await site.open('/', { prepare: async (opened) => asked = await expectTogether(opened, expected) });
  await page.waitForLoadState('networkidle');
  expect(asked).toEqual([]);
  await page.getByLabel('Your name').focus();
  await page.keyboard.press('Tab');
  await page.getByText('Fill in this field.').waitFor();
  expect(asked.sort()).toEqual(expected);
});

it('the Arabic page fetches its own words all at once, and reads from right to left', async () => {
  const expected = ['/ar/placeholders.json', '/placeholders.json', 'ar.js', 'messages.js'];
  let asked;
  const page = await site.open('/ar/', { ...PHONE, prepare: async (opened) => asked = await expectTogether(opened, expected) });
  expect(asked.sort()).toEqual(expected);
  await page.getByRole('button', { name: 'التالي' }).click();
  expect(await page.locator('.form-error-summary h2').textContent()).toBe('يُرجى مراجعة إجاباتك');

  const steps = await Promise.all((await page.locator('.wizard-progress li').all()).map((step) => step.boundingBox()));
  expect(steps[0].x).toBeGreaterThan(steps[1].x);
  const directions = await page.locator('.wizard-step:visible input').evaluateAll((inputs) => (
    inputs.map((input) => getComputedStyle(input).direction)
  ));
  expect(directions).toEqual(['rtl', 'rtl', 'ltr', 'ltr']);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  expect([await page.locator('.form-problems').count(), await axeViolations(page)]).toEqual([0, []]);
});

it.each(['ar.js', 'messages.js'])('a form goes on in English when %s cannot be fetched', async (part) => {
  const page = await site.open('/ar/', { prepare: (opened) => opened.route(`**/parts/${part}`, (route) => route.abort()) });
  await page.getByRole('button', { name: 'Next' }).click();
  expect(await page.locator('.form-error-summary h2').textContent()).toBe('Please check your answers');
});

import { expect, it } from 'vitest';
import { axeViolations, PHONE, useSite } from '../support/site.js';

const site = useSite();

it('an English form fetches the site\'s words only when a field is entered, and checks it without them', async () => {
  const asked = [];
  const page = await site.open('/', { prepare: (opened) => opened.route('**/placeholders.json', (route) => asked.push(route)) });
  expect(asked).toEqual([]);
  await page.getByLabel('Your name').focus();
  await page.keyboard.press('Tab');
  await page.getByText(/^Enter an answer for/).waitFor();
  expect(asked).toHaveLength(1);
});

it('the Arabic page reads from right to left', async () => {
  const page = await site.open('/ar/', PHONE);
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

it('a form goes on in English when its translation cannot be fetched', async () => {
  const page = await site.open('/ar/', { prepare: (opened) => opened.route('**/parts/ar.js', (route) => route.abort()) });
  await page.getByRole('button', { name: 'Next' }).click();
  expect(await page.locator('.form-error-summary h2').textContent()).toBe('Please check your answers');
});

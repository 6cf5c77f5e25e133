import { describe, expect, it } from 'vitest';
import { axeViolations, DESKTOP, PHONE, useSite } from '../support/site.js';

const site = useSite();

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function fillContactForm(page, email) {
  await page.getByLabel('Your name').fill('Zoë <b>');
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Topic').selectOption('An idea, big or small');
  await page.getByLabel('Message').fill('One\nTwo');
}

it('refuses bad values in the Word document\'s form, then stores good ones', async () => {
  const page = await site.open('/', PHONE);
  await press(page, 'Send message');
  await page.locator('.form-error-summary:focus').waitFor();
  expect(await page.locator('.field-invalid').count()).toBe(4);
  expect(await axeViolations(page)).toEqual([]);

  await fillContactForm(page, 'nobody');
  await press(page, 'Send message');
  expect(await page.locator('.form-error-summary a').allTextContents())
    .toEqual(['Email: Enter an email address like name@example.com.']);
  expect(await site.submissions('/')).toEqual([]);

  await page.getByLabel('Email').fill('zoe@example.com');
  await page.getByLabel('release notes').check();
  await press(page, 'Send message');
  expect(await page.getByRole('status').textContent()).toBe('Thank you. Your message has been sent.');
  expect(await axeViolations(page)).toEqual([]);
  expect((await site.submissions('/')).map(({ data }) => data)).toEqual([
    { name: 'Zoë <b>', email: 'zoe@example.com', topic: 'An idea, big or small', message: 'One\nTwo', notes: 'on' },
  ]);
});

it('keeps the answers of a visitor who was offline from the first key press, and sends them later', async () => {
  const page = await site.open('/');
  await page.context().setOffline(true);
  await fillContactForm(page, 'offline@example.com');
  await press(page, 'Send message');
  await page.getByRole('alert').getByText('could not be sent').waitFor();
  await page.context().setOffline(false);
  await press(page, 'Send message');
  await page.locator('.success-message').waitFor();
  expect((await site.submissions('/')).map(({ data }) => data.email)).toContain('offline@example.com');
});

it('takes a registration through its steps', async () => {
  const page = await site.open('/register');
  await page.getByLabel('First name').fill('A');
  await page.getByLabel('Last name').fill('B');
  await page.getByLabel('Email').fill('ab@example.com');
  await press(page, 'Next');
  await page.getByLabel('Online').check();
  await page.getByLabel('Accessible forms').check();
  await press(page, 'Add Guest');
  await page.keyboard.type('C');
  await press(page, 'Next');
  await page.getByLabel('I agree').check();
  await press(page, 'Register');
  await page.locator('.success-message').waitFor();
  const [{ data }] = await site.submissions('/register');
  expect(data).toMatchObject({ first: 'A', ticket: 'Online', sessions: ['Accessible forms'], guests: [{}, { name: 'C' }] });
});

it('works out a loan, and takes the application through its steps', async () => {
  const page = await site.open('/loan');
  await page.getByLabel('Term', { exact: true }).fill('10');
  await page.getByLabel('A car').check();
  await page.getByLabel('Amount', { exact: true }).fill('20000');
  expect(await page.getByLabel('Each month', { exact: true }).inputValue()).toBe('$291.21');
  await press(page, 'Next');
  await page.getByLabel('Full name', { exact: true }).fill('A');
  await page.getByLabel('Date of birth').fill('1990-01-01');
  await page.getByLabel('Email', { exact: true }).fill('a@example.com');
  await page.getByRole('combobox', { name: 'Country' }).fill('germ');
  await page.getByRole('option', { name: 'Germany' }).click();
  await press(page, 'Next');
  await page.getByLabel('Source').selectOption('Salary');
  await page.getByLabel('Amount each month').fill('500');
  await page.getByText('over 40% of your income').waitFor();
  await press(page, 'Next');
  await page.getByText('have them deleted').last().scrollIntoViewIfNeeded();
  await page.getByText('have them deleted').last().evaluate((text) => text.closest('[tabindex]').scrollBy(0, 9999));
  await page.getByLabel('I have read the terms').check();
  await page.locator('.field-signature input:visible').last().fill('A');
  expect(await axeViolations(page)).toEqual([]);
  await press(page, 'Apply');
  await page.locator('.success-message').waitFor();
  const [{ data }] = await site.submissions('/forms/loan.json');
  expect(data).toMatchObject({
    loan: { amount: 20_000, years: 7, rate: 0.059, monthly: 291.21 },
    applicant: { country: 'DE' },
    finances: { incomes: [{ source: 'Salary', amount: 500 }], share: 0.58 },
    signature: expect.stringMatching(/^data:image\/png/),
  });
  expect(data).not.toHaveProperty('partner');
});

it('stores a file with its submission', async () => {
  const page = await site.open('/fields');
  const file = { name: 'a.pdf', mimeType: 'application/pdf', buffer: Buffer.from('%PDF-') };
  await page.locator('[type=file]').setInputFiles(file);
  await press(page, 'Send');
  await page.locator('.success-message').waitFor();
  const [{ data, files }] = await site.submissions('/fields');
  expect(data).toMatchObject({ slider: 3, source: 'field-types', file: { name: 'a.pdf', size: 5 } });
  expect(files).toMatchObject([{ name: 'a.pdf', size: 5 }]);
});

describe.each(['/', '/register', '/fields', '/loan'])('%s', (path) => {
  it.each([
    ['a phone in the dark', { ...PHONE, colorScheme: 'dark' }],
    ['a desktop', DESKTOP],
  ])('has no Problem, no axe violation and no sideways scrolling on %s', async (_, device) => {
    const page = await site.open(path, device);
    expect(await page.locator('.form-problems, [data-block-error]').allTextContents()).toEqual([]);
    expect(await axeViolations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(device.viewport.width);
  });
});

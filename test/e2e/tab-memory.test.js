import { describe, expect, it } from 'vitest';
import { useSite } from '../support/site.js';

const form = (...rows) => `| Form | | | |\n| - | - | - | - |\n${rows.map((row) => `| ${row} |\n`).join('')}\n`;
const steps = (name) => form(
  'step | One', `text | ${name} 1 | first`, 'step | Two', `text | ${name} 2 | second`, 'step | Three', 'text | Last | last',
);

const site = useSite({
  'nav.md': 'Nav',
  'footer.md': 'Footer',
  'terms.md': '# Terms',
  'join.md': `# Join\n\n${form(
    'text | Nickname | nick', 'number | Height | height', 'password | Password | password', 'text | Card number | card',
    'file | Photo | photo', 'checkbox | I accept the [terms](/terms) | accept',
  )}`,
  'never.md': `# Never\n\n${form('text | Nickname | nick', 'draft | no')}`,
  'apply.md': `# Apply\n\n${steps('Answer')}`,
  'checked.md': `# Checked\n\n${form('step | One', 'email | Email | email', 'step | Two', 'text | Note | note')}`,
  'two.md': `# Two\n\n${steps('Upper')}${steps('Lower')}`,
  'dialog.md': `# Dialog\n\n${steps('Page')}[Ask](/modals/ask)\n`,
  'modals/ask.md': steps('Dialog'),
});

const valueOf = (page, label) => page.getByLabel(label, { exact: true }).inputValue();
const next = (scope) => scope.getByRole('button', { name: 'Next' }).click();
const expectSteps = (page, ...numbers) => expect
  .poll(() => page.locator('.wizard-count').allTextContents())
  .toEqual(numbers.map((number) => `Step ${number} of 3`));

describe('answers', () => {
  it('outlast a link and Back, and a reload, but secrets and files are not kept', async () => {
    const page = await site.open('/join');
    await page.getByLabel('Nickname').fill('Ann');
    await page.getByLabel('Height').fill('1.7');
    await page.locator('[name=password]').fill('hunter2');
    await page.getByLabel('Card number').fill('4111 1111 1111 1111');
    await page.locator('[type=file]').setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer: Buffer.from('x') });
    await page.getByRole('link', { name: 'terms' }).click();
    await page.waitForURL('**/terms');
    expect(await page.evaluate(() => JSON.stringify([sessionStorage, localStorage]))).not.toMatch(/hunter2|4111|me\.png/);

    await page.goBack();
    expect(await valueOf(page, 'Nickname')).toBe('Ann');
    await page.getByLabel('I accept').check();
    await page.reload();
    await page.getByRole('button', { name: 'Submit' }).click();
    await page.locator('.success-message').waitFor();
    expect((await site.submissions('/join')).map(({ data }) => data)).toEqual([{ nick: 'Ann', height: 1.7, accept: 'on' }]);

    await page.reload();
    expect(await valueOf(page, 'Nickname')).toBe('');
  });

  it('that are never kept are asked for again, and a wrong number comes back as it was left', async () => {
    const page = await site.open('/join');
    await page.locator('[name=password]').fill('hunter2');
    await page.getByLabel('Height').pressSequentially('12abc');
    await page.reload();
    expect(await page.locator('.form-draft').textContent()).toMatch(/Give them again: Password$/);
    expect(await valueOf(page, 'Height')).toBe('12abc');
  });

  it('stay out of another tab', async () => {
    const page = await site.open('/join');
    await page.getByLabel('Nickname').fill('Ann');
    await page.reload();
    const other = await page.context().newPage();
    await other.goto(page.url());
    expect([await valueOf(page, 'Nickname'), await valueOf(other, 'Nickname')]).toEqual(['Ann', '']);
  });

  it('are not kept where the author has turned drafts off', async () => {
    const page = await site.open('/never');
    await page.getByLabel('Nickname').fill('Ann');
    await page.reload();
    expect(await valueOf(page, 'Nickname')).toBe('');
  });
});

describe('steps', () => {
  it('are entries in the history, with titles, also after a reload', async () => {
    const page = await site.open('/apply');
    await page.getByLabel('Answer 1').fill('a');
    await next(page);
    await page.getByLabel('Answer 2').fill('b');
    await next(page);
    await expectSteps(page, 3);
    await page.goBack();
    await expectSteps(page, 2);
    expect(await page.title()).toBe('Step 2 of 3: Two – Apply');

    await page.reload();
    await expectSteps(page, 2);
    expect(await valueOf(page, 'Answer 2')).toBe('b');
    await page.goBack();
    await expectSteps(page, 1);
    expect(await valueOf(page, 'Answer 1')).toBe('a');
    await page.goForward();
    await page.goForward();
    await expectSteps(page, 3);
  });

  it('are checked on the way Forward', async () => {
    const page = await site.open('/checked');
    await page.getByLabel('Email').fill('a@example.com');
    await next(page);
    await page.goBack();
    await page.getByLabel('Email').fill('a');
    await page.goForward();
    await page.locator('.form-error-summary').waitFor();
    expect(await page.title()).toBe('Error: Step 1 of 2: One – Checked');
  });

  it('of two forms go back in the order in which they were taken', async () => {
    const page = await site.open('/two');
    const [upper, lower] = [0, 1].map((index) => page.locator('.wizard').nth(index));
    for (const wizard of [upper, lower, upper]) await next(wizard);
    await page.reload();
    await expectSteps(page, 3, 2);
    for (const numbers of [[2, 2], [2, 1], [1, 1]]) {
      await page.goBack();
      await expectSteps(page, ...numbers);
    }
  });

  it('in a dialog go back by themselves, and leave the history to the page once it has closed', async () => {
    const page = await site.open('/dialog');
    await next(page);
    await page.getByRole('link', { name: 'Ask' }).click();
    await next(page.getByRole('dialog'));
    await expectSteps(page, 2, 2);
    await page.goBack();
    await expectSteps(page, 2, 1);
    await next(page.getByRole('dialog'));
    const unwound = page.evaluate(() => new Promise((resolve) => addEventListener('popstate', () => resolve())));
    await page.keyboard.press('Escape');
    await unwound;
    await page.goBack();
    await expect.poll(() => page.locator('.wizard-count').first().textContent()).toBe('Step 1 of 3');
    expect(await page.title()).toBe('Step 1 of 3: One – Dialog');
  });
});

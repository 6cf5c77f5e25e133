import { expect, it } from 'vitest';
import { axeViolations, useSite } from '../support/site.js';

const form = (...rows) => `| Form | | | |\n| - | - | - | - |\n${rows.map((row) => `| ${row} |\n`).join('')}\n`;
const SHORT = form('text | Note | note', 'draft | yes');

const site = useSite({
  'nav.md': 'Nav',
  'footer.md': 'Footer',
  'apply.md': `# Apply\n\n${form(
    'Field type | Label | Name | Repeatable', 'step | You', 'text | Nickname | nick', 'password | Password | password',
    'step | Party', 'fieldset | Guest | guests | yes', 'text | Called | called', 'draft | 2 days', 'prefill | nick',
  )}`,
  'several.md': `# Several\n\n${SHORT}${SHORT}| Fragment |\n| - |\n| [Part](/part) |\n`,
  'part.md': SHORT,
});

const draftsOf = (page) => page.evaluate(() => ({ ...localStorage }));

it('a visitor reloads in the middle of a form, finishes it, and leaves nothing behind', async () => {
  const page = await site.open('/apply?nick=Link');
  expect(await page.getByLabel('Nickname').inputValue()).toBe('Link');
  await page.getByLabel('Nickname').fill('Ann');
  await page.locator('[name=password]').fill('hunter2');
  await page.getByRole('button', { name: 'Next' }).click();
  await page.getByRole('button', { name: 'Add Guest' }).click();
  await page.keyboard.type('Cy');
  await page.reload();

  await page.locator('.form-draft').waitFor();
  expect(await page.locator('.wizard-count').textContent()).toBe('Step 2 of 2');
  expect(Object.values(await draftsOf(page)).join()).not.toContain('hunter2');
  expect(await axeViolations(page)).toEqual([]);
  await page.getByRole('button', { name: 'Submit' }).click();
  await page.locator('.success-message').waitFor();
  expect((await site.submissions('/apply')).map(({ data }) => data)).toEqual([{ nick: 'Ann', guests: [{}, { called: 'Cy' }] }]);

  await page.reload();
  expect([await page.getByLabel('Nickname').inputValue(), await draftsOf(page)]).toEqual(['Link', {}]);
});

it('each form of a page and of its fragments has its own draft', async () => {
  const page = await site.open('/several');
  const notes = [0, 1, 2].map((index) => page.getByLabel('Note').nth(index));
  for (const [index, note] of notes.entries()) await note.fill(`Note ${index}`);
  await page.reload();
  await page.getByRole('button', { name: 'Start over' }).nth(1).click();
  expect(await Promise.all(notes.map((note) => note.inputValue()))).toEqual(['Note 0', '', 'Note 2']);
  expect(Object.keys(await draftsOf(page)).sort()).toEqual(['form-draft:/part', 'form-draft:/several']);
});

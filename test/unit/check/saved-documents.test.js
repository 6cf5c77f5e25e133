import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parsePage } from '../../../service/definitions/page.ts';
import { check } from '../../../tools/check/index.ts';
import { makeFolder, makeXlsx } from '../content/fixtures.js';

const checkFile = async (name, content) => check(join(await makeFolder({ [name]: content }), name));

function table(...rows) {
  const width = Math.max(...rows.map((row) => row.split('|').length));
  const lines = rows.map((row) => `| ${row}${' |'.repeat(width - row.split('|').length + 1)}\n`);
  return lines.toSpliced(1, 0, `|${' --- |'.repeat(width)}\n`).join('');
}

async function codesOf(...parts) {
  const { forms } = await checkFile('page.md', parts.join('\n\n'));
  return forms.flatMap(({ problems }) => problems.map(({ code }) => code)).filter((code) => code !== 'no-endpoint');
}

const HEADER = 'Field type | Label | Required';
const START = table('Form', HEADER, 'text | Name | yes');
const WHOLE = table('Form', HEADER, 'text | Name | yes', 'submit | Send');

describe('a table in two halves', () => {
  it.each([
    ['in the next section', [START, '---', table('email | Mail | yes', 'checkbox | I agree | yes')]],
    ['in the same section', [START, table('email | Mail | yes', 'checkbox | I agree | yes', 'submit | Send')]],
    ['past section metadata', [START, table('Section Metadata', 'style | dark'), '---', table('date | Day', 'submit | Send')]],
    ['of one row', [START, table('checkbox | I agree | yes')]],
    ['under a repeated header', [START, table(HEADER, 'checkbox | I agree | yes')]],
    ['of settings', [WHOLE, table('endpoint | /to', 'thank you | Thanks')]],
    ['with labels first', [table('Form', '名前 | text'), table('住所 | text', '電話 | phone')]],
  ])('is a Problem with its rest %s', async (_, parts) => {
    expect(await codesOf(...parts)).toEqual(['split-table']);
  });

  it('is a Problem when Word has repeated its title', async () => {
    expect(await codesOf(START, '---', table('Form', HEADER, 'email | Mail'))).toEqual(['split-form']);
  });

  it.each([
    ['two whole forms', [WHOLE, WHOLE]],
    ['forms with a heading between', [START, '## Other', WHOLE]],
    ['cards', [START, table('Cards', 'Email | Write to us', 'Phone | Call us')]],
    ['a search block', [START, table('Search')]],
    ['a table of data', [START, table('Table', HEADER, 'text | Name | yes')]],
  ])('is not seen in %s', async (_, parts) => {
    expect(await codesOf(...parts)).toEqual([]);
  });
});

describe('a form under another title', () => {
  it.each([
    ['Formular', 'text | Name'],
    ['Form: Survey', 'text | Name'],
    ['Contact form', '[Form](/contact.json)'],
    ['Sign up', HEADER, 'text | Name'],
    ['申込', 'text | Name', 'submit | Send'],
    [HEADER, 'text | Name | yes'],
  ])('%s gets a hint', async (...rows) => {
    expect(await codesOf(table(...rows))).toEqual(['form-title']);
  });

  it('is not seen in a block whose keys are also types', async () => {
    expect(await codesOf(table('Teaser', 'heading | Hello', 'text | World', 'button | Go'))).toEqual([]);
  });
});

describe('the page\'s language', () => {
  it.each([
    ['lang', 'fr-CA', 'fr-CA'], ['language', 'de', 'de'], ['language', 'German', 'de'], ['lang', 'Deutsch (Schweiz)', 'de'],
    ['language', 'francais', 'fr'], ['language', '日本語', 'ja'], ['language', 'Română', 'ro'],
  ])('is taken from %s %s', (name, content, lang) => {
    expect(parsePage(`<meta name="${name}" content="${content}">`).lang).toBe(lang);
  });

  it('is a warning when it is unknown', async () => {
    const { warnings } = await checkFile('page.md', `${WHOLE}\n${table('Metadata', 'Language | Germn')}`);
    expect(warnings).toEqual([expect.stringContaining('“Germn” is no known language')]);
  });
});

describe('a sheet as it is saved', () => {
  const ROWS = [['Field type', 'Label', 'Name'], ['text', 'Größe', 'size'], ['email', 'Mail', 'mail']];
  const csv = (separator, rows = ROWS) => rows.map((cells) => cells.join(separator)).join('\r\n');

  it.each([
    ['tabs and UTF-16', Buffer.from(`\ufeff${csv('\t')}`, 'utf16le')],
    ['semicolons and Windows-1252', Buffer.from(csv(';'), 'latin1')],
    ['full-width commas', csv('，')],
    ['full-width semicolons', csv('；')],
  ])('with %s gives the same form', async (_, content) => {
    expect((await checkFile('f.csv', content)).forms).toMatchObject([{
      problems: [], definition: { items: [{ name: 'size', label: { value: 'Größe' } }, { fieldType: 'email' }, {}] },
    }]);
  });

  it.each([
    ['f.csv', () => csv(',', [['Order form'], ...ROWS]), 'Remove any title'],
    ['f.xlsx', () => makeXlsx({ Sheet1: [['Order form'], ...ROWS] }), 'The title “Order form” stands above the headers'],
    ['f.json', () => '{"data": [\n{"Type"："text"}]}', 'line 2, column 8, at “：\\"text\\"}]}”: a full-width'],
  ])('%s names the cause when it cannot', async (name, make, cause) => {
    expect(JSON.stringify(await checkFile(name, make()))).toContain(cause);
  });
});

import { expect, it } from 'vitest';
import { useSite } from '../support/site.js';

const table = (...rows) => ['Form | | |', '--- | --- | --- | ---', ...rows].map((row) => `| ${row} |\n`).join('');

const site = useSite({
  'nav.md': 'Nav',
  'footer.md': 'Footer',
  'plain.md': table('Field type | Label | Options', 'select | Size | S, L', 'checkbox | One', 'checkbox | Two'),
  'detailed.md': table('Type | Label | Options | Show if', 'select | Size | /sizes.json', 'text | Why | | size = L'),
  'group.md': table('note | Size?', 'radio | Small | size', 'radio | Large | size'),
  'sheet.md': table('[Form](/form.json)'),
  'adaptive.md': table('[Form](/adaptive.json)'),
  'sizes.csv': 'Option\nS\nL',
  'form.csv': 'Name,Type,Label,Show if\nn,number,How many,\nwhy,text,Why,n > 1',
  'adaptive.json': '{"items": [{"name": "a"}]}',
});

const READERS = /\/parts\/(table|details|options|logic|linked|sheet)\.js$/;

it.each([
  ['plain', ['table']],
  ['adaptive', ['linked']],
  ['group', ['details', 'table']],
])('fetches no more for the %s form than %j', async (name, parts) => {
  const fetched = [];
  await site.open(`/${name}`, { prepare: (page) => page.on('request', (request) => fetched.push(READERS.exec(request.url())?.[1])) });
  expect(fetched.filter(Boolean).sort()).toEqual(parts);
});

// None of them is answered until all have been asked for, so a form that asked in turn would never be drawn.
it.each([
  ['detailed', ['table', 'details', 'options', 'logic', 'rules', 'essentials']],
  ['group', ['table', 'details']],
  ['sheet', ['sheet', 'table', 'details', 'logic', 'rules', 'essentials']],
])('fetches the parts of the %s form together', async (name, parts) => {
  const held = [];
  const page = await site.open(`/${name}`, {
    prepare: (fresh) => fresh.route(new RegExp(`/form/\\w+/(${parts.join('|')})\\.js$`), (route) => {
      if (held.push(route) === parts.length) for (const waiting of held) void waiting.continue();
    }),
  });
  expect(await page.locator('.form form button').allTextContents()).toEqual(['Submit']);
  expect(await page.locator('.form-problems li').allTextContents()).toEqual([]);
});

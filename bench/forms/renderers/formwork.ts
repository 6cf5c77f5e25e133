// The checkout's built files, served as Edge Delivery serves them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BENCH, ROOT } from '../../support/folders.ts';
import { ENDPOINT, type Form } from '../workloads.ts';
import { adaptiveJson } from './adaptive-json.ts';
import { sheetJson, tableRows } from './form-rows.ts';
import type { Renderer, Site } from './renderer.ts';

export const PLACEHOLDERS = '/placeholders.json';

const LINK = '<a href="/form.json">/form.json</a>';
const EMPTY_BLOCK = 'export default () => {};';

/** The other renderers' pages have no header, footer, fonts or icon either. */
const FURNITURE = {
  '/blocks/header/header.js': EMPTY_BLOCK,
  '/blocks/header/header.css': '',
  '/blocks/footer/footer.js': EMPTY_BLOCK,
  '/blocks/footer/footer.css': '',
  '/scripts/delayed.js': '',
  '/styles/fonts.css': '',
  '/styles/lazy-styles.css': '',
  '/favicon.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
};

const STOCK_HEAD = `<meta http-equiv="Content-Security-Policy" move-to-http-header="true"
  content="script-src 'nonce-aem' 'strict-dynamic'; base-uri 'self'; object-src 'none';
    require-trusted-types-for 'script'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<script nonce="aem" src="/scripts/aem.js" type="module"></script>
<script nonce="aem" src="/scripts/scripts.js" type="module"></script>
<link rel="stylesheet" href="/styles/styles.css">`;

const divs = (contents: string[]): string => contents.map((content) => `<div>${content}</div>`).join('');

const pageWith = (rows: string[][], data?: Site['data']): Site => ({
  root: ROOT,
  head: readFileSync(join(ROOT, 'head.html'), 'utf8'),
  body: `<header></header><main><div><div class="form">${divs(rows.map(divs))}</div></div></main><footer></footer>`,
  data: { [PLACEHOLDERS]: { data: [] }, ...data },
  furniture: FURNITURE,
  nameAttribute: 'name',
  errorSelector: '.form-error',
  sending: { picker: 'input[type="file"]', thanks: '.success-message' },
});

function build(form: Form): Site {
  if ('fields' in form) {
    const endpoint = ['endpoint', ENDPOINT];
    if (form.format === 'table') return pageWith([...tableRows(form), endpoint]);
    if (form.format === 'sheet') return pageWith([[LINK], endpoint], { '/form.json': sheetJson(form) });
  }
  return pageWith([[LINK]], { '/form.json': adaptiveJson(form) });
}

export const formwork: Renderer = { name: 'formwork', title: 'Formwork', takes: () => true, build };

export const table: Renderer = {
  name: 'table',
  title: 'Formwork, table',
  takes: ({ task, form }) => task === 'edit' && 'fields' in form && form.fields.length <= 20,
  build: (form) => build({ ...form, format: 'table' }),
};

/** The form block with no help from our head.html or scripts.js. */
export const stock: Renderer = {
  name: 'stock',
  title: 'Formwork, stock site',
  takes: ({ task }) => task === 'phone',
  build: (form) => ({
    ...build(form),
    head: STOCK_HEAD,
    files: { '/scripts/scripts.js': readFileSync(join(BENCH, 'forms/page/stock-scripts.js'), 'utf8') },
  }),
};

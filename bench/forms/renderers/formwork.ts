// The checkout's built files, served as Edge Delivery serves them, with the form as JSON or as a Form table.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/folders.ts';
import { COLOURS, HIDE, ROW, type Field } from '../workloads.ts';
import type { Renderer, Site } from './renderer.ts';

const ENDPOINT = '/api/answers';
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

const divs = (contents: string[]): string => contents.map((content) => `<div>${content}</div>`).join('');

const pageWith = (rows: string[][], data?: Site['data']): Site => ({
  root: ROOT,
  head: readFileSync(join(ROOT, 'head.html'), 'utf8'),
  body: `<header></header><main><div><div class="form">${divs(rows.map(divs))}</div></div></main><footer></footer>`,
  data: { '/placeholders.json': { data: [] }, ...data },
  furniture: FURNITURE,
  nameAttribute: 'name',
});

const KINDS: Record<Field['type'], object> = {
  text: { fieldType: 'text-input', type: 'string' },
  email: { fieldType: 'email', type: 'string' },
  number: { fieldType: 'number-input', type: 'number' },
  select: { fieldType: 'drop-down', type: 'string', enum: COLOURS },
  checkbox: { fieldType: 'checkbox', type: 'boolean' },
};

const calculated = (value: string): object => ({ readOnly: true, rules: { value } });

const item = ({ name, label, type, value, hiddenBy, follows }: Field): object => ({
  ...KINDS[type],
  name,
  label: { value: label },
  default: value,
  ...(hiddenBy && { rules: { visible: `${hiddenBy} != '${HIDE}'` } }),
  ...(follows && calculated(`${follows} + 1`)),
});

const number = (name: string, label: string, value?: number): object => item({ name, label, type: 'number', value });

const repeat = (rows: number): object[] => [
  {
    fieldType: 'panel',
    name: 'rows',
    label: { value: 'Row' },
    repeatable: true,
    initialItems: rows,
    items: [
      number('qty', 'Quantity', ROW.qty),
      number('price', 'Price', ROW.price),
      { ...number('amount', 'Amount'), ...calculated('qty * price') },
    ],
  },
  { ...number('total', 'Total'), ...calculated('sum(rows[*].amount)') },
];

export const formwork: Renderer = {
  name: 'formwork',
  title: 'Formwork',
  takes: () => true,
  build(form) {
    const items = 'rows' in form ? repeat(form.rows) : form.fields.map(item);
    const definition = { adaptiveform: '0.14.2', action: ENDPOINT, items };
    return pageWith([['<a href="/form.json">/form.json</a>']], { '/form.json': definition });
  },
};

const COLUMNS: Record<string, (field: Field) => string | undefined> = {
  'Field type': ({ type }) => type,
  Label: ({ label }) => label,
  Name: ({ name }) => name,
  Options: ({ type }) => type === 'select' ? COLOURS.join(', ') : undefined,
  Default: ({ value }) => value?.toString(),
  'Show if': ({ hiddenBy }) => hiddenBy && `${hiddenBy} is not ${HIDE}`,
  Calculate: ({ follows }) => follows && `${follows} + 1`,
};

export const table: Renderer = {
  name: 'table',
  title: 'Formwork, table',
  takes: ({ form }) => 'fields' in form && form.fields.length <= 20,
  build(form) {
    if ('rows' in form) throw new Error('Only a list of fields is written as a table.');
    const columns = Object.entries(COLUMNS).filter(([, cellOf]) => form.fields.some(cellOf));
    return pageWith([
      columns.map(([header]) => header),
      ...form.fields.map((field) => columns.map(([, cellOf]) => cellOf(field) ?? '')),
      ['endpoint', ENDPOINT],
    ]);
  },
};

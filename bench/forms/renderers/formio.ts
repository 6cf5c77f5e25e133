import { COLOURS, HIDE, ROW, type Field } from '../workloads.ts';
import type { Renderer } from './renderer.ts';
import { isComparison, standalone } from './standalone.ts';

const ASSETS = {
  styles: ['bootstrap/dist/css/bootstrap.min.css', '@formio/js/dist/formio.form.min.css'],
  scripts: ['@formio/js/dist/formio.form.min.js'],
  start: 'await Formio.createForm(main, definition);',
};

const NATIVE_SELECT = { widget: 'html5', data: { values: COLOURS.map((value) => ({ value, label: value })) } };

const calculated = (formula: string): object => ({ disabled: true, calculateValue: `value = ${formula};` });
const number = (key: string, label: string): object => ({ type: 'number', input: true, key, label });

const component = ({ name, label, type, value, hiddenBy, follows }: Field): object => ({
  type: type === 'text' ? 'textfield' : type,
  input: true,
  key: name,
  label,
  defaultValue: value,
  ...(type === 'select' && NATIVE_SELECT),
  ...(hiddenBy && { conditional: { when: hiddenBy, eq: HIDE, show: false } }),
  ...(follows && calculated(`data.${follows} + 1`)),
});

const repeat = (rows: number): object[] => [
  {
    type: 'datagrid',
    input: true,
    key: 'rows',
    label: 'Rows',
    defaultValue: Array(rows).fill(ROW),
    components: [
      number('qty', 'Quantity'),
      number('price', 'Price'),
      { ...number('amount', 'Amount'), ...calculated('row.qty * row.price') },
    ],
  },
  { ...number('total', 'Total'), ...calculated('data.rows.reduce((sum, { amount }) => sum + amount, 0)') },
];

export const formio: Renderer = {
  name: 'formio',
  title: 'Form.io',
  takes: isComparison,
  build: (form) => standalone(ASSETS, { components: 'rows' in form ? repeat(form.rows) : form.fields.map(component) }),
};

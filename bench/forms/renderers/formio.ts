import { COLOURS, HIDE, ROW, stepsOf, type Field, type FieldList } from '../workloads.ts';
import type { Renderer } from './renderer.ts';
import { isComparison, post, standalone } from './standalone.ts';

const LIBRARY = {
  styles: ['bootstrap/dist/css/bootstrap.min.css', '@formio/js/dist/formio.form.min.css'],
  scripts: ['@formio/js/dist/formio.form.min.js'],
  start: `const form = await Formio.createForm(main, definition);
    form.on('submit', ({ data }) => ${post('data')}.then(() => { main.innerHTML = '<p class="thanks">Thanks</p>'; }));`,
  nameAttribute: 'name',
  errorSelector: '.formio-errors .error',
  sending: { picker: '[ref="fileBrowse"]', thanks: '.thanks' },
};

const NATIVE_SELECT = { widget: 'html5', data: { values: COLOURS.map((value) => ({ value, label: value })) } };

const SUBMIT = { type: 'button', input: true, key: 'submit', label: 'Submit', action: 'submit' };

const calculated = (formula: string): object => ({ disabled: true, calculateValue: `value = ${formula};` });
const number = (key: string, label: string): object => ({ type: 'number', input: true, key, label });

const component = ({ name, label, type, required, value, hiddenBy, follows }: Field): object => ({
  type: type === 'text' ? 'textfield' : type,
  input: true,
  key: name,
  label,
  defaultValue: value,
  ...(required && { validate: { required } }),
  ...(type === 'select' && NATIVE_SELECT),
  ...(type === 'file' && { storage: 'base64' }),
  ...(hiddenBy && { conditional: { when: hiddenBy, eq: HIDE, show: false } }),
  ...(follows && calculated(`data.${follows} + 1`)),
});

function list({ fields, isSent }: FieldList): object {
  const steps = stepsOf(fields);
  if (steps.length === 1) return { components: [...fields.map(component), ...(isSent ? [SUBMIT] : [])] };
  return {
    display: 'wizard',
    components: steps.map((step, index) => (
      { type: 'panel', key: `step${index}`, title: step.title, components: step.fields.map(component) }
    )),
  };
}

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
  build: (form) => standalone(LIBRARY, 'rows' in form ? { components: repeat(form.rows) } : list(form)),
};

// A form as Adaptive Forms JSON.
import { COLOURS, ENDPOINT, HIDE, ROW, type Field, type Form } from '../workloads.ts';

const KINDS: Record<Field['type'], object> = {
  text: { fieldType: 'text-input', type: 'string' },
  email: { fieldType: 'email', type: 'string' },
  number: { fieldType: 'number-input', type: 'number' },
  select: { fieldType: 'drop-down', type: 'string', enum: COLOURS },
  checkbox: { fieldType: 'checkbox', type: 'boolean' },
  file: { fieldType: 'file-input', type: 'file' },
};

const SUBMIT = { fieldType: 'button', buttonType: 'submit', name: 'submit', label: { value: 'Submit' } };

const calculated = (value: string): object => ({ readOnly: true, rules: { value } });

const item = ({ name, label, type, required, value, hiddenBy, follows }: Field): object => ({
  ...KINDS[type],
  name,
  label: { value: label },
  required,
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

function itemsOf(form: Form): object[] {
  if ('rows' in form) return repeat(form.rows);
  return [...form.fields.map(item), ...(form.isSent ? [SUBMIT] : [])];
}

export const adaptiveJson = (form: Form): object => (
  { adaptiveform: '0.14.2', action: ENDPOINT, items: itemsOf(form) }
);

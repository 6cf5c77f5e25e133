// The forms that are measured, in no renderer's terms.

export interface Field {
  name: string;
  label: string;
  type: 'text' | 'email' | 'number' | 'select' | 'checkbox' | 'file';
  required?: boolean;
  /** The title of its step, in a form that has steps. */
  step?: string;
  value?: number;
  /** Hidden while the text field of this name says HIDE. */
  hiddenBy?: string;
  /** Read-only, and one more than the number field of this name. */
  follows?: string;
}

export interface FieldList {
  fields: Field[];
  /** How it is written for Formwork. The default is `json`. */
  format?: 'table' | 'sheet' | 'json';
  /** It has a submit button, and posts to ENDPOINT. */
  isSent?: boolean;
}

/** A list of fields; or a repeat whose rows have `qty`, `price` and their product `amount`, and then their `total`. */
export type Form = FieldList | { rows: number };

export interface Workload {
  name: string;
  title: string;
  form: Form;
  /** What a visit does. Times are taken in every run, the others once. */
  task: 'phone' | 'edit' | 'churn';
}

export const ENDPOINT = '/api/answers';
/** The required email field of each phone form. */
export const EMAIL = 'f1';
export const HIDE = 'hide';
export const COLOURS = ['red', 'green', 'blue'];
export const ROW = { qty: 2, price: 5 };

const TYPES = ['text', 'email', 'number', 'select', 'checkbox'] as const;

const nameAt = (index: number): string => `f${index}`;

const plainFields = (length: number): Field[] => Array.from({ length }, (_, index) => (
  { name: nameAt(index), label: `Field ${index}`, type: TYPES[index % TYPES.length] ?? 'text' }
));

/** In every ten fields, two can be hidden and one is calculated. */
function withRule(field: Field, index: number): Field {
  if (field.type === 'email') return { ...field, hiddenBy: nameAt(index - 1) };
  if (field.type !== 'number') return field;
  return index % 10 < 5 ? { ...field, value: index } : { ...field, follows: nameAt(index - 5) };
}

const mix = (length: number): FieldList => ({ fields: plainFields(length).map(withRule) });

const chain = (links: number): Form => ({
  fields: plainFields(links + 1).map((field, index) => (
    { ...field, type: 'number', ...(index ? { follows: nameAt(index - 1) } : { value: 1 }) }
  )),
});

/** Ten fields to a step, which keeps each rule beside what it reads. The last field takes a file. */
const inSteps = (fields: Field[]): Field[] => fields.map((field, index) => ({
  ...field,
  step: `Part ${Math.floor(index / 10) + 1}`,
  type: index === fields.length - 1 ? 'file' : field.type,
}));

function onPhone(name: string, title: string, format: FieldList['format'], list: Field[]): Workload {
  const fields = list.map((field) => field.name === EMAIL ? { ...field, required: true, hiddenBy: undefined } : field);
  return { name: `phone-${name}`, title, form: { fields, format, isSent: true }, task: 'phone' };
}

/** The fields of each step. A form without steps has one. */
export function stepsOf(fields: Field[]): { title?: string; fields: Field[] }[] {
  const titles = new Set(fields.map(({ step }) => step));
  return [...titles].map((title) => ({ title, fields: fields.filter(({ step }) => step === title) }));
}

export const WORKLOADS: Workload[] = [
  onPhone('plain', 'Plain table', 'table', plainFields(20)),
  onPhone('steps', 'Table with steps, logic and a file', 'table', inSteps(mix(20).fields)),
  onPhone('sheet', 'Linked sheet with formulas', 'sheet', mix(20).fields),
  onPhone('json', 'Linked JSON with rules', 'json', mix(20).fields),
  { name: 'mix20', title: '20 fields', form: mix(20), task: 'edit' },
  { name: 'mix200', title: '200 fields', form: mix(200), task: 'edit' },
  { name: 'mix2000', title: '2,000 fields', form: mix(2000), task: 'edit' },
  { name: 'chain200', title: 'Chain of 200', form: chain(200), task: 'edit' },
  { name: 'repeat50', title: '50 rows', form: { rows: 50 }, task: 'edit' },
  { name: 'repeat500', title: '500 rows', form: { rows: 500 }, task: 'edit' },
  { name: 'churn', title: '5 rows', form: { rows: 5 }, task: 'churn' },
];

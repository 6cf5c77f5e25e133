// The forms that are measured, in no renderer's terms.

export interface Field {
  name: string;
  label: string;
  type: 'text' | 'email' | 'number' | 'select' | 'checkbox';
  value?: number;
  /** Hidden while the text field of this name says HIDE. */
  hiddenBy?: string;
  /** Read-only, and one more than the number field of this name. */
  follows?: string;
}

/** A list of fields; or a repeat whose rows have `qty`, `price` and their product `amount`, and then their `total`. */
export type Form = { fields: Field[] } | { rows: number };

export interface Workload {
  name: string;
  title: string;
  form: Form;
  /** What a visit does beyond loading the page. Times are taken in every run, the others once. */
  task: 'weigh' | 'edit' | 'phone' | 'churn';
  /** Formwork's rounds of requests are counted too. */
  hasRounds?: boolean;
}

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

const mix = (length: number): Form => ({ fields: plainFields(length).map(withRule) });

const chain = (links: number): Form => ({
  fields: plainFields(links + 1).map((field, index) => (
    { ...field, type: 'number', ...(index ? { follows: nameAt(index - 1) } : { value: 1 }) }
  )),
});

export const WORKLOADS: Workload[] = [
  { name: 'plain20', title: '20 fields, no rules', form: { fields: plainFields(20) }, task: 'weigh', hasRounds: true },
  { name: 'mix20', title: '20 fields', form: mix(20), task: 'edit', hasRounds: true },
  { name: 'mix200', title: '200 fields', form: mix(200), task: 'edit' },
  { name: 'mix2000', title: '2,000 fields', form: mix(2000), task: 'edit' },
  { name: 'chain200', title: 'Chain of 200', form: chain(200), task: 'edit' },
  { name: 'repeat50', title: '50 rows', form: { rows: 50 }, task: 'edit', hasRounds: true },
  { name: 'repeat500', title: '500 rows', form: { rows: 500 }, task: 'edit' },
  { name: 'phone', title: '20 fields on a phone', form: mix(20), task: 'phone' },
  { name: 'churn', title: '5 rows', form: { rows: 5 }, task: 'churn' },
];

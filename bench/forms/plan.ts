// What a visitor does to a form and what must come of it, worked out apart from every renderer.
import { sum } from '../support/numbers.ts';
import { HIDE, ROW, stepsOf, type Field, type Form } from './workloads.ts';

/** Numbers by control. A control is `name@row`, where the row is 0 outside a repeat. */
type Values = Record<string, number>;

export interface Plan {
  /** Those that are drawn at first, which leaves out later steps. */
  controls: string[];
  values: Values;
  /** `awaited` is the last control that the edit changes. */
  edits: { source: string; text: string; awaited: string; values: Values }[];
  hides: { source: string; text: string; awaited: string }[];
}

const TYPED = [500, 600, 700];

const at = (name: string, row = 0): string => `${name}@${row}`;

function editsOf(source: string, calculate: (typed?: number) => Values): Plan['edits'] {
  const before = calculate();
  return TYPED.map((typed) => {
    const values = calculate(typed);
    const awaited = Object.keys(values).findLast((control) => values[control] !== before[control]) ?? source;
    return { source, text: String(typed), awaited, values };
  });
}

function planFields(fields: Field[]): Plan {
  const edited = fields.find(({ value }) => value !== undefined);
  const calculate = (typed = edited?.value): Values => {
    const values: Values = {};
    for (const field of fields) {
      const given = field === edited ? typed : field.value;
      const value = field.follows ? Number(values[at(field.follows)]) + 1 : given;
      if (value !== undefined) values[at(field.name)] = value;
    }
    return values;
  };
  const hides = fields.flatMap(({ name, hiddenBy }) => (
    hiddenBy ? { source: at(hiddenBy), text: HIDE, awaited: at(name) } : []
  ));
  return {
    controls: stepsOf(fields)[0]?.fields.map(({ name }) => at(name)) ?? [],
    values: calculate(),
    edits: edited ? editsOf(at(edited.name), calculate) : [],
    hides: hides.slice(-TYPED.length),
  };
}

function planRepeat(rows: number): Plan {
  const edited = Math.floor(rows / 2);
  const calculate = (typed = ROW.qty): Values => {
    const quantities = Array.from({ length: rows }, (_, row) => row === edited ? typed : ROW.qty);
    const cells = quantities.flatMap((qty, row): [string, number][] => (
      [[at('qty', row), qty], [at('price', row), ROW.price], [at('amount', row), qty * ROW.price]]
    ));
    return { ...Object.fromEntries(cells), [at('total')]: sum(quantities) * ROW.price };
  };
  const values = calculate();
  return { controls: Object.keys(values), values, edits: editsOf(at('qty', edited), calculate), hides: [] };
}

export const planFor = (form: Form): Plan => 'rows' in form ? planRepeat(form.rows) : planFields(form.fields);

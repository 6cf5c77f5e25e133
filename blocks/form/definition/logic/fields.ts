// Finds the field that an author means, and the way to it from the field that has the rule.
import type { Reading } from '../../formula/spreadsheet/answers.ts';
import { fold } from '../../formula/spreadsheet/spelling.ts';
import type { FieldDefinition, FormDefinition, Label } from '../types.ts';
import { toKey } from '../values.ts';
import { refuse } from './problems.ts';
import { call, combine, type Term } from './terms.ts';

export const isRepeat = (field?: FieldDefinition): boolean => field?.initialItems !== undefined;

export const isTick = ({ fieldType }: FieldDefinition): boolean => /^(checkbox|radio)$/.test(fieldType);

export const wordsOf = (label?: Label | string): string => (
  typeof label === 'object' ? label.value.replace(/<.*?>/g, '').replaceAll('&amp;', '&') : label ?? ''
);

export const typeOf = ({ fieldType, type = '' }: FieldDefinition): string | undefined => (
  /^(datetime|date|time|month)/.exec(fieldType)?.[0] ?? (/^(number|integer)$/.test(type) ? 'number' : undefined)
);

/** A name that was made from a label has `_` for its spaces. */
const nameKey = (name: string): string => `name:${fold(name).replaceAll(' ', '_')}`;

export class Fields {
  readonly names: string[] = [];
  longestName = 0;
  /** Each field's groups, outermost first, and then itself. */
  readonly #lines = new Map<FieldDefinition, FieldDefinition[]>();
  readonly #panels = new Map<string | undefined, FieldDefinition>();
  readonly #index = new Map<string, FieldDefinition[]>();
  readonly #dropsHidden: boolean;
  /** The fields that a rule shows and hides. */
  readonly switched = new Set<FieldDefinition | undefined>();

  constructor(form: FormDefinition) {
    this.#dropsHidden = form.settings.hiddenValues === 'drop';
    for (const field of form.items) this.#add(field, []);
  }

  /** The form's own object for a field. Panels are copied as they are arranged, and a repeat takes its panel's name. */
  own(field?: FieldDefinition): FieldDefinition | undefined {
    return field?.items && field.name ? this.#panels.get(field.name) : field && this.#lines.get(field)?.at(-1);
  }

  /** Whether a formula can read it. A repeat's value is its number of instances. */
  hasValue(field?: FieldDefinition): field is FieldDefinition {
    return !!field?.name && (isRepeat(field) || !(field.items ?? /^(button|image)$/.test(field.fieldType)));
  }

  /** A name that was made from a label has lost its punctuation, so such a label serves as it is. */
  named(text: string): FieldDefinition | undefined {
    return this.#find(text, [`exact:${text}`, nameKey(text), /[?:.,'’]| \(/.test(text) ? `label:${fold(text)}` : '']);
  }

  labelled(text: string): FieldDefinition {
    return this.#find(text, [`label:${fold(text)}`, `exact:${text}`, nameKey(text), `words:${toKey(text)}`])
      ?? refuse('logic-name', text, [...this.names, ...[...this.#lines.keys()].map(({ label }) => wordsOf(label))]);
  }

  /** The names of the fields other than `except` that are typed into, and have these words in their label. */
  mentioning(words: string, except: FieldDefinition): string[] {
    const hasWords = ({ label }: FieldDefinition): boolean => ` ${fold(wordsOf(label))} `.includes(` ${fold(words)} `);
    return [...this.#lines.keys()]
      .filter((field) => field !== except && !field.enum && hasWords(field))
      .flatMap((field) => this.hasValue(field) ? field.name ?? [] : []);
  }

  /** `field` as `owner` sees it: in the same instance of any repeat that they share, and in all instances of others. */
  read(field: FieldDefinition, owner: FieldDefinition, as?: Reading['as']): Term {
    const [line = [], ownLine = []] = [this.#lines.get(field), this.#lines.get(owner)];
    // An instance is the only part of the way that the owner can share with a repeat's field.
    const start = line.findLastIndex((step, depth) => step === ownLine[depth] && isRepeat(line[depth - 1])) + 1;
    const way = line.slice(start);
    const [name, ...path] = way.flatMap((step, depth) => isRepeat(way[depth - 1]) ? null : step.name ?? []);
    if (isRepeat(field)) path.push(null);

    const isHelper = field.fieldType === 'hidden'
      || line.some((step) => step.visible === false && !step.rules?.visible && !this.switched.has(step));
    const reading: Reading = { path };
    if (isRepeat(field) || isTick(field) || as) reading.as = isRepeat(field) ? 'one' : as ?? 'tick';
    if (this.#dropsHidden) reading.drops = isHelper ? 'repeats' : 'field';
    const lastHidden = isHelper ? way.findLast(isRepeat) : field;

    const type = typeOf(field);
    const term = call('read', [
      combine({ type: 'key', name: name ?? '' }, []),
      combine({ type: 'literal', value: reading }, []),
    ]);
    term.values = [field];
    if (this.#dropsHidden && lastHidden) term.visibilities = this.#lines.get(lastHidden) ?? [];
    if (isRepeat(field)) return { ...call('SUM', [term]), field, kind: 'number' };
    return { ...term, field, isList: path.includes(null), kind: type === 'number' ? type : type ? 'date' : undefined };
  }

  #add(field: FieldDefinition, above: FieldDefinition[]): void {
    const { name = '', items = [] } = field;
    const line = [...above, field];
    this.#lines.set(field, line);
    if (field.items && !this.#panels.has(name)) this.#panels.set(name, field);
    if (this.hasValue(field)) {
      const label = wordsOf((items[0] ?? field).label);
      this.names.push(name);
      this.longestName = Math.max(this.longestName, name.length, label.length);
      for (const key of [`exact:${name}`, nameKey(name), `label:${fold(label)}`, `words:${toKey(label)}`]) {
        if (!/^\w+:$/.test(key)) this.#index.set(key, [field, ...this.#index.get(key)?.slice(0, 1) ?? []]);
      }
    }
    for (const item of items) this.#add(item, line);
  }

  #find(text: string, keys: string[]): FieldDefinition | undefined {
    const [field, other] = keys.map((key) => this.#index.get(key)).find(Boolean) ?? [];
    return other ? refuse('logic-label', text) : field;
  }
}

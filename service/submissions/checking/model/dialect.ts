// Reads values that are spelled in a sheet's dialect, as blocks/form/submit/dialect-values.ts writes them.
import {
  isList, isRecord, toList, toText, valueAt, type FieldDefinition, type FormDefinition,
} from '../../../../blocks/form/headless.ts';
import type { Values } from '../../submission.ts';

/** The keys that a dialect's block adds. */
const STAMPS = new Map([['legacy', 'timestamp'], ['milo', 'timestamp'], ['adaptive-doc', '__id__']]);

/** Submissions in the model's shapes, and the way back. */
export interface Translation {
  data: Values;
  /** The fields of each repeat whose instances could not be told apart. They stay as they came. */
  unread: FieldDefinition[];
  /** Spells checked values as they came, wherever checking has not changed them. */
  restore: (checked: Values) => Values;
}

const isRepeat = (field: FieldDefinition): boolean => field.initialItems !== undefined;

/** The fields and repeats that have keys at one level of the data. */
const keyedFields = ({ items = [] }: FieldDefinition): FieldDefinition[] => (
  items.flatMap((item) => item.items && !isRepeat(item) ? keyedFields(item) : item)
);

const columnsOf = ({ items: [template] = [] }: FieldDefinition): FieldDefinition[] => (
  template ? keyedFields(template) : []
);

const valueOf = (values: unknown, { name = '' }: FieldDefinition): unknown => valueAt(values, [name]);

const entriesOf = (fields: FieldDefinition[], find: (field: FieldDefinition) => unknown): Values => (
  Object.fromEntries(fields.map((field): [string, unknown] => [field.name ?? '', find(field)])
    .filter(([, value]) => value !== undefined))
);

/** Options may hold the separator themselves. Gives nothing if the text is no list of them. */
function splitChoices(text: string, options: string[], separator: string): string[] | undefined {
  if (options.includes(text)) return [text];
  for (const option of options.filter((candidate) => text.startsWith(candidate + separator))) {
    const others = options.filter((other) => other !== option);
    const rest = splitChoices(text.slice(option.length + separator.length), others, separator);
    if (rest) return [option, ...rest];
  }
  return undefined;
}

const lacksCommas = (field: FieldDefinition): boolean => !isList(field) && (
  /^(number|date|range|time)/.test(field.fieldType) || (!!field.enum && !field.enum.join('').includes(','))
);

/** A repeat whose columns each have their instances' values joined by commas. Gives nothing if that is ambiguous. */
function splitInstances(repeat: FieldDefinition, sent: Values): Values[] | undefined {
  const columns = columnsOf(repeat).filter((field) => valueOf(sent, field) !== undefined);
  const pieces = new Map(columns.map((field) => [field, toText(valueOf(sent, field)).split(',')]));
  const counts = [...pieces.values()].map(({ length }) => length);
  const isFile = ({ fieldType }: FieldDefinition): boolean => fieldType === 'file-input';
  const [count = 0] = counts;
  if (columns.some(isFile) || columnsOf(repeat).some(isRepeat)) return undefined;
  if (counts.includes(1)) return [entriesOf(columns, (field) => valueOf(sent, field))];
  if (count && (counts.some((other) => other !== count) || !columns.some(lacksCommas))) return undefined;
  return Array.from({ length: count }, (_, index) => entriesOf(columns, (field) => pieces.get(field)?.[index]));
}

class Dialect {
  readonly unread: FieldDefinition[] = [];
  readonly #form: FormDefinition;
  readonly #separator: string;

  constructor(form: FormDefinition) {
    this.#form = form;
    this.#separator = form.dialect === 'milo' ? ', ' : ',';
  }

  /** Keys that belong to no field stay, to be counted among what is dropped. */
  read(panel: FieldDefinition, sent: Values): Values {
    const fields = keyedFields(panel);
    const joined = fields.filter((field) => this.#isJoined(field, sent)).flatMap(columnsOf).map(({ name }) => name);
    const others = Object.entries(sent).filter(([name]) => !joined.includes(name));
    return { ...Object.fromEntries(others), ...entriesOf(fields, (field) => this.#readField(field, sent)) };
  }

  restore(panel: FieldDefinition, sent: unknown, checked: unknown): Values {
    return Object.fromEntries(keyedFields(panel).flatMap((field) => Object.entries(
      this.#isJoined(field, sent)
        ? this.#restoreJoined(field, sent, toList(valueOf(checked, field)))
        : entriesOf([field], () => this.#restoreField(field, valueOf(sent, field), valueOf(checked, field))),
    )));
  }

  #isJoined(field: FieldDefinition, sent: unknown): boolean {
    return this.#form.dialect === 'adaptive-doc' && isRepeat(field) && valueOf(sent, field) === undefined;
  }

  #readField(field: FieldDefinition, sent: Values): unknown {
    const isJoined = this.#isJoined(field, sent);
    const value = isJoined ? splitInstances(field, sent) : valueOf(sent, field);
    const [template] = field.items ?? [];
    if (isJoined && !value) this.unread.push(field);
    if (template && Array.isArray(value)) {
      return value.map((instance: unknown) => isRecord(instance) ? this.read(template, instance) : instance);
    }
    if (!isList(field) || typeof value !== 'string') return value;
    const choices = splitChoices(value, field.enum?.map(String) ?? [], this.#separator) ?? value.split(this.#separator);
    return this.#form.dialect === 'milo' ? choices.toReversed() : choices;
  }

  #join(value: unknown): string {
    const items = toList(value).map(toText);
    return (this.#form.dialect === 'milo' ? items.toReversed() : items).join(this.#separator);
  }

  #restoreField(field: FieldDefinition, sent: unknown, checked: unknown): unknown {
    const [template] = field.items ?? [];
    if (template && Array.isArray(checked)) {
      return checked.map((instance: unknown, index) => this.restore(template, valueAt(sent, [index]), instance));
    }
    if (checked === undefined) return sent === '' || sent === null ? sent : undefined;
    return typeof sent === 'string' && !toList(checked).some(isRecord) ? this.#join(checked) : checked;
  }

  #restoreJoined(repeat: FieldDefinition, sent: unknown, instances: unknown[]): Values {
    return entriesOf(columnsOf(repeat), (field) => {
      const original = valueOf(sent, field);
      if (this.unread.includes(repeat)) return original;
      const values = instances.map((instance) => valueOf(instance, field));
      if (values.length < 2) return this.#restoreField(field, original, values[0]);
      const isSent = original !== undefined || values.some((value) => value !== undefined);
      return isSent ? values.map((value) => this.#join(value)).join() : undefined;
    });
  }
}

export function translate(form: FormDefinition, sent: Values): Translation {
  if (!form.dialect || /^(formwork|af-flat)$/.test(form.dialect) || form.settings.payload !== 'wrapped') {
    return { data: sent, unread: [], restore: (checked) => checked };
  }
  const dialect = new Dialect(form);
  const stampName = STAMPS.get(form.dialect);
  const isStamp = ([name, value]: [string, unknown]): boolean => (
    name === stampName && toText(value).length < 40 && typeof value !== 'object'
    && !keyedFields(form).some((field) => field.name === name)
  );
  const entries = Object.entries(sent);
  const stamp = Object.fromEntries(entries.filter(isStamp));
  return {
    data: dialect.read(form, Object.fromEntries(entries.filter((entry) => !isStamp(entry)))),
    unread: dialect.unread,
    restore: (checked) => ({ ...stamp, ...dialect.restore(form, sent, checked) }),
  };
}

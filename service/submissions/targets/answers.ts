// A submission's values as people read them: in a message, a list item or a row.
import { z } from 'zod';
import { flatten, type Cell } from '../export/table.ts';
import { isValues } from '../submission.ts';
import type { Delivery } from './target.ts';

export interface Answer {
  /** A field in a group is `group.field`. */
  title: string;
  cell: Cell;
}

const describedFile = z.strictObject({
  name: z.string(),
  mediaType: z.string(),
  size: z.number(),
  asset: z.string().optional(),
});

const mapValues = (values: object, change: (value: unknown) => unknown): unknown => (
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, change(value)]))
);

function nameFiles(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(nameFiles);
  if (!isValues(value)) return value;
  const { data: file } = describedFile.safeParse(value);
  return file ? file.asset ?? file.name : mapValues(value, nameFiles);
}

/** Turns the lists that pass a test into groups, whose fields are named 1, 2 and so on. */
function numberItems(value: unknown, passes: (list: unknown[]) => boolean): unknown {
  if (isValues(value)) return mapValues(value, (child) => numberItems(child, passes));
  if (!Array.isArray(value) || !passes(value)) return value;
  return Object.fromEntries(value.map((item, index) => [index + 1, numberItems(item, passes)]));
}

const valuesOf = ({ submission }: Delivery): unknown => mapValues(submission.data, nameFiles);

/** As in an export, but a file is its name. */
export const answersOf = (delivery: Delivery): Answer[] => flatten(valuesOf(delivery), []);

/** Repeated groups are spelled out, as `guests.1.name`, where a column would hold JSON. */
export const spelledOutAnswersOf = (delivery: Delivery): Answer[] => (
  flatten(numberItems(valuesOf(delivery), (list) => list.some(isValues)), [])
);

const OWN_VALUES = new Map<string, (delivery: Delivery) => Cell>([
  ['$id', ({ submission }) => submission.id],
  ['$form', ({ submission }) => submission.form],
  ['$receivedAt', ({ submission }) => submission.receivedAt],
  ['$inboxUrl', ({ inboxUrl }) => inboxUrl ?? null],
]);

/** The setting that says where a value comes from. */
export const valueName = z.string().min(1, 'Must name a field.').refine(
  (name) => !name.startsWith('$') || OWN_VALUES.has(name),
  `A name that starts with $ must be one of ${[...OWN_VALUES.keys()].join(', ')}.`,
);

/** The value that a `valueName` stands for. */
export function lookUp(delivery: Delivery, name: string): Cell {
  const own = OWN_VALUES.get(name);
  if (own) return own(delivery);
  const hasName = ({ title }: Answer): boolean => title === name;
  return (answersOf(delivery).find(hasName) ?? spelledOutAnswersOf(delivery).find(hasName))?.cell ?? null;
}

/** The same, but a list's items are kept apart. */
export function lookUpList(delivery: Delivery, name: string): string[] {
  const items = flatten(numberItems(valuesOf(delivery), () => true), [])
    .filter(({ title }) => title.replace(/\.\d+$/, '') === name)
    .map(({ cell }) => cell);
  return (items.length ? items : [lookUp(delivery, name)]).map((cell) => String(cell ?? '')).filter(Boolean);
}

/** At most `length` UTF-16 units, the mark included, and never half a character. */
export function cut(text: string, length: number, mark = '…'): string {
  if (text.length <= length) return text;
  return text.slice(0, length - mark.length).replace(/[\uD800-\uDBFF]$/, '') + mark;
}

/** For a cell, which has no other place to say where the rest is. */
export function cutWithLink(text: string, length: number, { inboxUrl, submission }: Delivery): string {
  const mark = `… [cut: see ${inboxUrl ?? `submission ${submission.id}`}]`;
  return cut(text, length, mark.length < length ? mark : undefined);
}

export const escapeMarkup = (text: string): string => (
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
);

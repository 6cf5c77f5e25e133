// Turns a value into what a list's column takes. SharePoint refuses the whole item over one value of the wrong kind.
import { z } from 'zod';
import type { Cell } from '../export/table.ts';
import { cutWithLink, escapeMarkup, lookUp, lookUpList } from './answers.ts';
import { DeliveryError, type Delivery } from './target.ts';

const LINE_LENGTH = 255;
const LINES_LENGTH = 63_999;

const kind = z.object({}).optional();

export const columnSchema = z.object({
  name: z.string(),
  displayName: z.string().optional(),
  readOnly: z.boolean().optional(),
  text: z.object({
    allowMultipleLines: z.boolean().optional(),
    maxLength: z.number().optional(),
    textType: z.string().optional(),
  }).optional(),
  choice: z.object({ displayAs: z.string().optional() }).optional(),
  number: kind,
  currency: kind,
  boolean: kind,
  dateTime: kind,
});

export type Column = z.output<typeof columnSchema>;

function toText(text: string, { text: format }: Column, delivery: Delivery): string {
  if (!format?.allowMultipleLines) {
    return cutWithLink(text.replace(/[\r\n]+/g, ' '), format?.maxLength ?? LINE_LENGTH, delivery);
  }
  if (format.textType !== 'richText') return cutWithLink(text, LINES_LENGTH, delivery);
  return cutWithLink(escapeMarkup(text).replace(/\r\n?|\n/g, '<br>'), LINES_LENGTH, delivery);
}

function mismatch({ name }: Column, wanted: string): never {
  const message = `The SharePoint column "${name}" takes ${wanted}, and its field holds something else.`;
  throw new DeliveryError(message, { permanent: true });
}

function toValue(cell: Cell, column: Column, delivery: Delivery): Cell {
  const text = String(cell);
  const number = Number(cell);
  if (column.boolean) return !/^(false|no|off|0)$/i.test(text);
  if (column.number ?? column.currency) return Number.isFinite(number) ? number : mismatch(column, 'a number');
  if (column.dateTime) return /^\d{4}-\d\d-\d\d(T[\d:.Z+-]+)?$/.test(text) ? text : mismatch(column, 'a date');
  return toText(text, column, delivery);
}

/** The entries of an item's `fields` for one column. An empty answer has none, which leaves the column's default. */
export function toFields(column: Column, valueName: string, delivery: Delivery): [string, unknown][] {
  const cell = lookUp(delivery, valueName);
  if (!String(cell ?? '').trim()) return [];
  if (column.choice?.displayAs !== 'checkBoxes') return [[column.name, toValue(cell, column, delivery)]];
  const choices = lookUpList(delivery, valueName).map((choice) => toText(choice, column, delivery));
  return [[`${column.name}@odata.type`, 'Collection(Edm.String)'], [column.name, choices]];
}

// Turns a field's value into text and back, by its displayFormat and editFormat.
import type { FieldDefinition } from '../definition/types.ts';
import { holdsDate, toText } from '../definition/values.ts';
import { dateParser, formatDate, isSkeleton } from '../locale/date-patterns.ts';
import { formatNumber, parseFormattedNumber, readPattern } from '../locale/number-patterns.ts';
import { plainNumber, toLatinDigits } from '../locale/numbers.ts';
import { asUnreadable } from '../model/entered.ts';

export interface Format {
  /** The text at rest. What the format does not fit is shown as it is. */
  display: (value: unknown) => string;
  /** Absent when the browser's own control does the editing. */
  editor?: {
    /** The text to edit, which always reads back as the same value. */
    write: (value: unknown) => string;
    /** The raw value, or else the text itself, which then fails validation. */
    read: (text: string) => unknown;
  };
}

function dateFormat({ fieldType, displayFormat, editFormat = '' }: FieldDefinition, locale?: string): Format {
  const display = (value: unknown): string => (
    formatDate(toText(value), displayFormat || editFormat, locale) ?? toText(value)
  );
  if (isSkeleton(editFormat) || !formatDate('2001-01-01', editFormat, locale)) return { display };
  const parse = dateParser(editFormat, fieldType === 'datetime-input', locale);
  const read = (text: string): string => parse(text) ?? text;
  const write = (value: unknown): string => {
    // Two digits cannot tell 1925 from 2025.
    const texts = [editFormat, editFormat.replace(/y+/i, 'y')].map((pattern) => formatDate(toText(value), pattern, locale));
    return texts.find((text) => text && parse(text) === value) ?? toText(value);
  };
  return { display, editor: { write, read } };
}

function numberFormat(field: FieldDefinition, locale?: string): Format {
  const { fieldType, type = '', displayFormat, editFormat: typed = '', properties } = field;
  const [pattern, style] = readPattern(displayFormat || typed, { locale, currency: toText(properties?.currency) });
  const [editFormat, editStyle] = readPattern(typed, style);
  const isNumeric = fieldType === 'number-input' || /^(number|integer)/.test(type);

  function display(value: unknown): string {
    const text = toText(value);
    const number = Number(text);
    // Text such as 007 or a long account number would not survive as a number.
    const isNumber = Number.isFinite(number) && String(number) === text;
    if (text && pattern.includes('{}') && (isNumber || !isNumeric)) {
      return pattern.split('{}').join(isNumber ? plainNumber(number, locale) : text);
    }
    return (isNumber ? formatNumber(number, pattern, style) : undefined) ?? text;
  }

  if (!isNumeric) return { display };
  /** Where the field asks for dollars, neither `50¢` nor `€50` is fifty. */
  function isForeignSign(sign: string): boolean {
    const shown = toLatinDigits(display(1) + typed);
    return !shown.includes(toLatinDigits(sign)) && (sign === '¢' || /\p{Sc}|[A-Z]{3}/u.test(shown));
  }
  const read = (text: string): unknown => {
    const isForeign = text.match(/\p{Sc}/gu)?.some(isForeignSign);
    return (isForeign ? undefined : parseFormattedNumber(text, editFormat, editStyle)) ?? asUnreadable(text);
  };
  const write = (value: unknown): string => {
    if (typeof value !== 'number') return toText(value);
    const text = formatNumber(value, editFormat, editStyle, true) ?? plainNumber(value, editStyle.locale);
    return read(text) === value ? text : String(value);
  };
  return { display, editor: { write, read } };
}

export const createFormat = (field: FieldDefinition, locale?: string): Format => (
  (holdsDate(field) ? dateFormat : numberFormat)(field, locale)
);

// Reads and writes numbers as a language does. number-patterns.ts adds the formats that authors ask for.

/** The most decimals that Intl takes in every browser. */
export const ALL_DIGITS = 20;

/** Digits in groups of three, with decimals after a mark of the other kind. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([ ,.'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
/** "1,250" is a thousand times more in some countries than in others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];

/** A number as programs write it. `Number` alone would also take "", "0x1F" and "Infinity". */
export const parseNumber = (text: string): number | undefined => (
  /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?\s*$/i.test(text) ? Number(text) : undefined
);

export function symbolOf(type: string, locale?: string, options?: Intl.NumberFormatOptions): string {
  const parts = new Intl.NumberFormat(locale, options).formatToParts(1234567.5);
  return parts.find((part) => part.type === type)?.value ?? '';
}

/** Every digit and no grouping: a number as it is best edited. */
export const plainNumber = (value: number, locale?: string): string => (
  value.toLocaleString(locale, { useGrouping: false, maximumFractionDigits: ALL_DIGITS })
);

/** Turns a locale's own digits, and full-width ones, into 0 to 9. */
export function toLatinDigits(text: string, locale?: string): string {
  const digits = plainNumber(9_876_543_210, locale);
  return text.normalize('NFKC').replace(/\p{Nd}/gu, (digit) => digits.includes(digit) ? String(9 - digits.indexOf(digit)) : digit);
}

/** A number as a language writes it. Gives `undefined` rather than guess. */
export function readNumber(typed: string, locale?: string): number | undefined {
  const text = toLatinDigits(typed, locale).replace(/[\p{Cf}\s'’]/gu, '').replace('−', '-');
  const [whole = '', ...fractions] = text.split(symbolOf('decimal', locale));
  const groups = whole.split(symbolOf('group', locale));
  // A separator groups only where groups can end: 1,5 in English is a slip, and not fifteen.
  const isGrouped = /^[+-]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}$/.test(groups.join());
  return parseNumber([isGrouped ? groups.join('') : whole, ...fractions].join('.'));
}

/** A number as it is written in any country, unless it could be read in two ways. A lone point is a decimal point. */
export function readNumberInAnyLanguage(typed: string): number | undefined {
  const text = typed.normalize('NFKC').replace('−', '-');
  if (AMBIGUOUS.test(text)) return undefined;
  const [, whole, , decimals = '0'] = GROUPED.exec(text) ?? [];
  const ungrouped = whole ? `${whole.replace(/[ ,.'’]/g, '')}.${decimals}` : text.replace(',', '.');
  return parseNumber(text) ?? parseNumber(ungrouped);
}

export function writeFileSize(bytes: number, locale?: string): string {
  const power = Math.max(0, SIZE_UNITS.findLastIndex((_, index) => bytes >= 1024 ** index));
  const unitDisplay = power ? 'short' : 'long';
  return (bytes / 1024 ** power)
    .toLocaleString(locale, { style: 'unit', unit: SIZE_UNITS[power], unitDisplay, maximumFractionDigits: 1 });
}

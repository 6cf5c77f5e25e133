// Reads and writes numbers as a language does. number-patterns.ts adds the formats that authors ask for.

/** The most decimals that Intl takes in every browser. */
export const ALL_DIGITS = 20;

/** A mark groups only where groups can end: 1,5 in English is a slip, and not fifteen. India's have two digits. */
const GROUPS = /^[+-]?[1-9]\d{0,2}([ ,.'])(\d{2}\1)*(\d{3}\1)*\d{3}$/;
/** What word processors, and Japanese and Arabic keyboards, have in place of ASCII's signs. */
const SIGNS: Record<string, string | undefined> = {
  '−': '-', '–': '-', '‐': '-', ー: '-', '’': "'", '。': '.', '٫': '.', '٬': "'",
};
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

/** The digits of any script, and full-width signs, as 0 to 9 and their like. The 2 of `10²` is no digit. */
export const toLatinDigits = (text: string): string => text.replace(/[^\0-\x7f]/gu, (typed) => {
  if (/\p{No}/u.test(typed)) return typed;
  const sign = typed.normalize('NFKC');
  const code = sign.codePointAt(0) ?? 0;
  // Unicode keeps each script's digits together, from 0 up.
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - before))) before += 1;
  return before > 0 ? String((before - 1) % 10) : SIGNS[sign] ?? sign;
});

/**
 * A number as a language writes it: `1.250,5` in German. Gives `undefined` rather than guess or round.
 * A point that cannot group is a decimal point in any language, since some keypads have no other mark.
 */
export function readNumber(typed: string, locale?: string): number | undefined {
  const text = toLatinDigits(typed).replace(/[\u200b-\u200f\u061c]/g, '').trim().replace(/^([+-])\s+/, '$1');
  // Most numbers have no marks, and loading a locale's takes longer than drawing a form.
  const decimalMark = /^[+-]?\d+$/.test(text) || typed.includes('٫') ? '.' : toLatinDigits(symbolOf('decimal', locale));
  const [whole = '', ...fractions] = text.split(decimalMark);
  const loneMark = fractions.length === 0 ? /^[+-]?[1-9]\d{0,2}([,.])\d{3}$/.exec(whole)?.[1] : undefined;
  // In French, whose groups have spaces, 1.250 could be either.
  if (loneMark && loneMark !== symbolOf('group', locale)) return undefined;
  const plain = [GROUPS.test(whole) ? whole.replace(/[^\d+-]/g, '') : whole, ...fractions].join('.');
  const digits = plain.replace(/\D/g, '').replace(/^0+/, '');
  const number = Number(plain);
  // Digits beyond the 15th or so do not survive.
  const isWhole = digits.length <= 15 || String(number).replace(/\D/g, '').replace(/^0+/, '') === digits;
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(plain) && isWhole ? number : undefined;
}

export function writeFileSize(bytes: number, locale?: string): string {
  const power = Math.max(0, SIZE_UNITS.findLastIndex((_, index) => bytes >= 1024 ** index));
  const unitDisplay = power ? 'short' : 'long';
  return (bytes / 1024 ** power)
    .toLocaleString(locale, { style: 'unit', unit: SIZE_UNITS[power], unitDisplay, maximumFractionDigits: 1 });
}

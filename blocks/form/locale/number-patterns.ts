// Numbers in LDML patterns, such as `¤#,##0.00`. The pattern gives the shape, and the locale the symbols.
import { ALL_DIGITS, parseNumber, readNumber, symbolOf, toLatinDigits } from './numbers.ts';

export interface NumberStyle {
  locale?: string;
  currency?: string;
}

const AFFIX = String.raw`((?:'[^']*'|[^'#\d;])*?)`;
const POSITIVE = String.raw`${AFFIX}([#\d][#\d,]*|(?=\.[#\d]))(?:\.([#\d]+))?${AFFIX}`;
const NEGATIVE = String.raw`;${AFFIX}[#\d][#\d,.]*${AFFIX}`;
const PATTERN = new RegExp(`^${POSITIVE}(?:${NEGATIVE})?$`);
/** Quoted text is matched too, so that its digits are passed over. */
const DIGIT_RUN = /'[^']*'|[#\d]+(?:[.,][#\d]+|\s[#\d]{3})*/g;
/** A last comma that follows groups of another mark or starts no group of three, or a point that can only group. */
const DECIMAL_COMMA = /^[#\d]+(([.\s][#\d]{3})+,[#\d]+|,([#\d]{1,2}|0[#0]{3,})|(\.###)*\.##0)$/;
/** Three decimals in some countries, and thousands in others. */
const AMBIGUOUS = /^#*0+,0[#0]{2}$/;

const EURO_AREA = /^(AT|BE|BG|CY|DE|EE|ES|FI|FR|GR|HR|IE|IT|LT|LU|LV|MT|NL|PT|SI|SK)$/;
/** A national currency's code starts with its country's. */
const CURRENCIES = [
  'AED', 'AUD', 'BRL', 'CAD', 'CHF', 'CNY', 'CZK', 'DKK', 'GBP', 'HKD', 'HUF', 'IDR', 'ILS', 'INR', 'JPY',
  'KRW', 'MXN', 'NOK', 'NZD', 'PLN', 'RON', 'RUB', 'SAR', 'SEK', 'SGD', 'THB', 'TRY', 'TWD', 'UAH', 'ZAR',
];

function currencyOf({ locale = 'en', currency = '' }: NumberStyle): string {
  if (/^[a-z]{3}$/i.test(currency)) return currency;
  const { region = 'US' } = new Intl.Locale(locale).maximize();
  return EURO_AREA.test(region) ? 'EUR' : CURRENCIES.find((code) => code.startsWith(region)) ?? 'USD';
}

function expand(affix: string, style: NumberStyle): string {
  return affix.replace(/'([^']*)'|¤+/g, (token, quoted?: string) => {
    if (quoted !== undefined) return quoted || "'";
    const currencyDisplay = token.length > 1 ? 'code' : 'symbol';
    return symbolOf('currency', style.locale, { style: 'currency', currency: currencyOf(style), currencyDisplay });
  });
}

/** The locale's own way to write money, as a pattern. */
function currencyPattern(style: NumberStyle): string {
  const money = new Intl.NumberFormat(style.locale, { style: 'currency', currency: currencyOf(style) });
  const shapes: Record<string, string> = { currency: '¤', integer: '#,##0', decimal: '.' };
  return money.formatToParts(1)
    .map(({ type, value }) => type === 'fraction' ? '0'.repeat(value.length) : shapes[type] ?? value)
    .join('');
}

/**
 * What an author typed as an LDML pattern, and the style to show it in: `#.##0,00 €` gives `#,##0.00 €`, with a decimal
 * comma even on a page whose language has none.
 */
export function readPattern(typed: string, style: NumberStyle): [pattern: string, style: NumberStyle] {
  const [isMoney, currency = style.currency] = /^currency(?:[/ ]([a-z]{3}))?$/i.exec(typed) ?? [];
  if (isMoney) return [currencyPattern({ ...style, currency }), { ...style, currency }];
  if (/^percent(age)?$/i.test(typed)) return ['#,##0.##%', style];
  if (typed.includes('{}')) return [typed, style];
  let commaLocale: string | undefined;
  const pattern = typed.replace(DIGIT_RUN, (run) => {
    if (run.startsWith("'")) return run;
    if (!DECIMAL_COMMA.test(run)) return run.replace(/\s/g, ',');
    commaLocale = /\s/.test(run) ? 'fr' : 'de';
    return run.replace(/[.,\s]/g, (mark) => mark === ',' ? '.' : ',');
  });
  const keepsLocale = !commaLocale || symbolOf('decimal', style.locale) === ',';
  return [pattern, keepsLocale ? style : { locale: commaLocale, currency: currencyOf(style) }];
}

const isPercent = (pattern: string): boolean => pattern.replace(/'[^']*'/g, '').includes('%');
const countZeros = (digits: string): number => digits.split('0').length - 1;

function formatUnit(value: number, unit: string, locale?: string): string | undefined {
  try {
    return value.toLocaleString(locale, { style: 'unit', unit, unitDisplay: 'long' });
  } catch {
    return undefined;
  }
}

/** Gives `undefined` for a pattern that it does not know. With `isExact` it adds decimals rather than round. */
export function formatNumber(value: number, pattern: string, style: NumberStyle, isExact = false): string | undefined {
  if (pattern.startsWith('unit/')) return formatUnit(value, pattern.replace('unit/', ''), style.locale);
  const match = PATTERN.exec(pattern);
  if (!match) return undefined;
  const [, prefix = '', whole = '', fraction = '', suffix = '', minusPrefix, minusSuffix = ''] = match;
  if (!fraction && AMBIGUOUS.test(whole)) return undefined;
  // `$123` and `$1,234.56` are examples rather than patterns, and say nothing of rounding unless they have decimals.
  const isExample = /[1-9]/.test(whole);
  const parts = new Intl.NumberFormat(style.locale, {
    style: isPercent(pattern) ? 'percent' : 'decimal',
    useGrouping: whole.includes(','),
    signDisplay: 'exceptZero',
    minimumIntegerDigits: isExample ? 1 : Math.min(countZeros(whole) || 1, ALL_DIGITS),
    minimumFractionDigits: Math.min(isExample ? fraction.length : countZeros(fraction), ALL_DIGITS),
    maximumFractionDigits: isExact || (isExample && !fraction) ? ALL_DIGITS : Math.min(fraction.length, ALL_DIGITS),
  }).formatToParts(value);
  const digits = parts.filter(({ type }) => /integer|group|decimal|fraction/.test(type)).map((part) => part.value).join('');
  const minus = parts.find(({ type }) => type === 'minusSign')?.value ?? '';
  return minus && minusPrefix !== undefined
    ? expand(minusPrefix, style) + digits + expand(minusSuffix, style)
    : minus + expand(prefix, style) + digits + expand(suffix, style);
}

/** Reads what a visitor typed, with or without the pattern's symbols. Gives `undefined` rather than guess. */
export function parseFormattedNumber(typed: string, pattern: string, style: NumberStyle): number | undefined {
  const { locale } = style;
  const tidy = (text: string): string => toLatinDigits(text).replace(/\p{Cf}/gu, '').trim();
  const [, prefix = '', , , suffix = '', minusPrefix = '', minusSuffix = ''] = PATTERN.exec(pattern) ?? [];
  const [before = '', after = '', ...affixes] = [minusPrefix, minusSuffix, prefix, suffix]
    .map((affix) => tidy(expand(affix, style)));
  let text = tidy(typed);
  const isMarkedNegative = (before || after) && text.startsWith(before) && text.endsWith(after);
  if (isMarkedNegative) text = `-${text.slice(before.length, text.length - after.length)}`;
  for (const affix of affixes) text = text.replace(affix, '');
  const number = readNumber(text.replace(/\p{Sc}/gu, ''), locale);
  // Dividing by 100 would leave noise in the last digits.
  return number !== undefined && isPercent(prefix + suffix) ? parseNumber(`${number}e-2`) : number;
}

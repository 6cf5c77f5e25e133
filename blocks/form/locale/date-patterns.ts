// Dates in LDML patterns, such as `EEEE, d MMMM y`. A value is an ISO date with no time zone, so all work is in UTC.
import { pad, toDate } from './dates.ts';
import { toLatinDigits } from './numbers.ts';

const TOKEN = /'[^']*'|([a-z])\1*|[^a-z']+/gi;
const STYLE = /^(full|long|medium|short)$/;
const SKELETON = /^date(?:time)?\|(.*)/;
/** A year of two digits is at most this far ahead. */
const YEARS_AHEAD = 20;

const NUMBERS: Record<string, ((date: Date) => number) | undefined> = {
  y: (date) => date.getUTCFullYear(),
  M: (date) => date.getUTCMonth() + 1,
  d: (date) => date.getUTCDate(),
  H: (date) => date.getUTCHours(),
  h: (date) => date.getUTCHours() % 12 || 12,
  m: (date) => date.getUTCMinutes(),
  s: (date) => date.getUTCSeconds(),
};

const SKELETON_OPTIONS: Record<string, string | undefined> = {
  y: 'year', M: 'month', d: 'day', E: 'weekday', H: 'hour', h: 'hour', j: 'hour', m: 'minute', s: 'second',
};

/** A skeleton, such as `date|long` or `date|yMMMd`, leaves order and punctuation to the locale. */
export const isSkeleton = (pattern: string): boolean => SKELETON.test(pattern) || STYLE.test(pattern);

/** Authors write `DD/MM/YYYY` for `dd/MM/yyyy`. */
const tokensOf = (pattern: string): string[] => (pattern.match(TOKEN) ?? []).map((token) => (
  /^[YD]/.test(token) ? token.toLowerCase() : token.replace(/^LL?$/, (letters) => 'M'.repeat(letters.length))
));

const isName = (token: string): boolean => /^(MMM|LLL|E|a)/.test(token);
const widthOf = ({ length }: string): 'short' | 'long' | 'narrow' => (
  length < 4 ? 'short' : length > 4 ? 'narrow' : 'long'
);
const literalOf = (token: string): string => token === "''" ? "'" : token.replaceAll("'", '');

function nameOf(date: Date, token: string, locale?: string): string {
  const formatter = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat => (
    new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory' })
  );
  const part = (type: string, options: Intl.DateTimeFormatOptions): string => (
    formatter(options).formatToParts(date).find((found) => found.type === type)?.value ?? ''
  );
  if (token.startsWith('a')) return part('dayPeriod', { hour: 'numeric', hour12: true });
  if (token.startsWith('E')) return formatter({ weekday: widthOf(token) }).format(date);
  // Beside a day, some languages decline the month, and others reduce it to a number.
  const beside = token.startsWith('M') ? part('month', { month: widthOf(token), day: 'numeric' }) : '';
  return /\p{L}/u.test(beside) ? beside : formatter({ month: widthOf(token) }).format(date);
}

function skeletonOptions(skeleton: string, hasTime: boolean): object | undefined {
  if (STYLE.test(skeleton)) return { dateStyle: skeleton, timeStyle: hasTime ? 'short' : undefined };
  const options: Record<string, string | boolean> = {};
  for (const token of tokensOf(skeleton)) {
    const option = SKELETON_OPTIONS[token.charAt(0)];
    if (!option) return undefined;
    options[option] = isName(token) ? widthOf(token) : token.length === 2 ? '2-digit' : 'numeric';
    if (/^h/i.test(token)) options.hourCycle = token.startsWith('h') ? 'h12' : 'h23';
  }
  return options;
}

/** Gives `undefined` for a value that is no date, or a pattern that it does not know. */
export function formatDate(iso: string, pattern: string, locale?: string): string | undefined {
  const date = toDate(iso);
  if (!date || !pattern) return undefined;
  if (isSkeleton(pattern)) {
    const options = skeletonOptions(pattern.replace(SKELETON, '$1'), iso.includes('T'));
    return options && new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' }).format(date);
  }
  const parts = tokensOf(pattern).map((token) => {
    if (!/^[a-z]/i.test(token)) return literalOf(token);
    if (isName(token)) return nameOf(date, token, locale);
    const digits = NUMBERS[token.charAt(0)]?.(date).toString().padStart(token.length, '0');
    return token === 'yy' ? digits?.slice(-2) : digits;
  });
  return parts.includes(undefined) ? undefined : parts.join('');
}

/** A regular expression for a name or a literal, lenient about punctuation and spacing. */
const loosely = (text: string): string => (
  text.normalize('NFKC').match(/[\p{L}\p{M}\p{N}]+/gu)?.join('[\\p{P}\\s]*') ?? ''
);

/** For each month, weekday or half of the day in order, an expression for its spellings. */
function spellingsOf(token: string, locale?: string): string[] {
  const [length, tokens, sample] = token.startsWith('a')
    ? [2, ['a'], (index: number) => Date.UTC(2001, 0, 1, index * 12)]
    : token.startsWith('E')
      ? [7, ['EEEE', 'EEE'], (index: number) => Date.UTC(2001, 0, index + 1)]
      : [12, ['MMMM', 'LLLL', 'MMM', 'LLL'], (index: number) => Date.UTC(2001, index)];
  return Array.from({ length }, (_, index) => (
    tokens.map((width) => loosely(nameOf(new Date(sample(index)), width, locale))).join('|')
  ));
}

function fullYear(digits: string): number {
  const latest = new Date().getFullYear() + YEARS_AHEAD;
  return digits.length > 2 ? Number(digits) : latest - (latest - Number(digits)) % 100;
}

/** Gives a function that reads text typed in a pattern as an ISO date, or gives `undefined`. */
export function dateParser(pattern: string, hasTime: boolean, locale?: string): (text: string) => string | undefined {
  const tokens = tokensOf(pattern).filter((token) => loosely(token));
  const fields = tokens.filter((token) => /^[a-z]/i.test(token));
  const spellings = new Map(fields.filter(isName).map((token) => [token, spellingsOf(token, locale)]));
  const isPacked = /^[yMdHms]+$/i.test(pattern);
  const source = tokens.map((token) => {
    const names = spellings.get(token)?.join('|');
    if (names) return `(${names})${token.startsWith('E') ? '?' : ''}`;
    if (!fields.includes(token)) return `(?:${loosely(token)})?`;
    const digits = token.startsWith('y') ? '\\d{4}|\\d\\d' : isPacked ? '\\d\\d' : '\\d\\d?';
    return isPacked ? `(${digits})` : `(${digits})(?!\\d)`;
  });
  const expression = new RegExp(['^', ...source, '$'].join('[\\p{P}\\s]*'), 'iu');

  return (text) => {
    const match = expression.exec(toLatinDigits(text));
    const found: Record<string, number | undefined> = {};
    fields.forEach((token, index) => {
      const typed = match?.[index + 1];
      if (typed === undefined) return;
      const position = spellings.get(token)?.findIndex((names) => new RegExp(`^(${names})$`, 'iu').test(typed));
      const number = token.startsWith('y') ? fullYear(typed) : Number(typed);
      found[token.charAt(0).replace('L', 'M')] = position === undefined ? number : position + 1;
    });
    const { y, M, d = 1, h = 0, a, H = a && h <= 12 ? h % 12 + (a - 1) * 12 : h, m = 0, s } = found;
    if (!y || !M) return undefined;
    const day = `${String(y).padStart(4, '0')}-${pad(M)}-${pad(d)}`;
    const time = (s ? [H, m, s] : [H, m]).map(pad).join(':');
    const iso = hasTime ? `${day}T${time}` : day;
    return toDate(iso) ? iso : undefined;
  };
}

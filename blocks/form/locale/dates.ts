// Reads and writes dates and times, which are ISO text with no time zone. date-patterns.ts adds authors' formats.
import { toLatinDigits } from './numbers.ts';

const DAY = 86_400_000;
/** 1 January 1970, as spreadsheets count days. */
const EPOCH_SERIAL = 25_569;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const CLOCK = /(?:^|[T,\s]\s*)(\d\d?)(?=:|\s*[ap]\.?m)(?::(\d\d))?(?::(\d\d)(?:\.0+)?)?\s*(?:([ap])\.?m\.?|Z)?$/i;
const ISO = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d)?)?$/;

export const pad = (number: number | string): string => String(number).padStart(2, '0');

/** A real date, or date and time, to be read in UTC. */
export function toDate(iso: string): Date | undefined {
  const date = new Date(iso.includes('T') ? `${iso}Z` : iso);
  // Date lets 30 February through, as 2 March.
  return ISO.test(iso) && date.getUTCDate() === Number(iso.slice(8, 10)) ? date : undefined;
}

/** `2030-12-31` in English gives "December 31, 2030". What is no date gives nothing. */
export function writeDate(iso: string, locale?: string): string | undefined {
  const timeStyle = iso.includes('T') ? 'short' : undefined;
  return toDate(iso)?.toLocaleString(locale, { dateStyle: 'long', timeStyle, timeZone: 'UTC' });
}

function toIsoDay(year: number, month: number, day: number): string | undefined {
  const iso = `${year}-${pad(month)}-${pad(day)}`;
  return toDate(iso) ? iso : undefined;
}

function readDay(text: string): string | undefined {
  const [first = 0, second = 0, third = 0, extra] = text.match(/\d+/g)?.map(Number) ?? [];
  const words = text.toLowerCase().match(/[a-z]{3,}/g) ?? [];
  const month = MONTHS.findIndex((name) => words.some((word) => name.startsWith(word))) + 1;
  const hasLeftovers = extra !== undefined || (month ? third > 0 : words.length > 0);
  if (hasLeftovers) return undefined;
  if (month) return toIsoDay(Math.max(first, second), month, Math.min(first, second));
  if (first > 31) return toIsoDay(first, second, third);
  const [dayFirst, monthFirst] = [toIsoDay(third, second, first), toIsoDay(third, first, second)];
  // Nobody who writes dots puts the month first.
  if (text.includes('.') || first === second) return dayFirst;
  return dayFirst && monthFirst ? undefined : dayFirst ?? monthFirst;
}

function toTime([, hour = '', minute = '00', second = '00', half]: string[]): string | undefined {
  const hours = half ? Number(hour) % 12 + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const time = `${pad(hours)}:${minute}:${second}`;
  return Number(hour) < (half ? 13 : 24) && /^..(:[0-5]\d){2}$/.test(time) ? time.replace(/:00$/, '') : undefined;
}

/** Days since 1900, with the time of day as a fraction. */
function spellSerial(text: string): string {
  if (!/^(\d{5}([.,]\d+)?|0[.,]\d+)$/.test(text)) return text;
  const serial = Number(text.replace(',', '.'));
  const spelled = new Date(Math.round((serial - EPOCH_SERIAL) * DAY / 1000) * 1000).toISOString();
  return serial < 1 ? spelled.slice(11) : spelled.slice(0, Number.isInteger(serial) ? 10 : undefined);
}

/** What people type and spreadsheets publish, as a field takes it. What could be either of two gives nothing. */
export function readDateInAnyLanguage(typed: string, fieldType: string): string | undefined {
  const text = spellSerial(toLatinDigits(typed));
  if (fieldType === 'week') return /^\d{4}-W\d\d$/.exec(text.toUpperCase())?.[0];
  const clock = CLOCK.exec(text);
  const time = clock ? toTime(clock) : undefined;
  const rest = text.slice(0, clock?.index);
  if (fieldType === 'time') return rest ? undefined : time;

  const date = readDay(rest);
  if (fieldType === 'month') return (date ?? readDay(/^\d{4}/.test(rest) ? `${rest}-1` : `1.${rest}`))?.slice(0, 7);
  if (!clock || (fieldType === 'date-input' && time === '00:00')) return date;
  return fieldType === 'datetime-input' && date && time ? `${date}T${time}` : undefined;
}

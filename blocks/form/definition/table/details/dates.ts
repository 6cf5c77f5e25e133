// Dates and times as people type them and spreadsheets publish them, in the form that a control takes.
const DAY = 86_400_000;
/** 1 January 1970, as spreadsheets count days. */
const EPOCH_SERIAL = 25_569;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const CLOCK = /(?:^|[T,\s]\s*)(\d\d?)(?=:|\s*[ap]\.?m)(?::(\d\d))?(?::(\d\d)(?:\.0+)?)?\s*(?:([ap])\.?m\.?|Z)?$/i;

const pad = (number: number | string): string => String(number).padStart(2, '0');

function toDate(year: number, month: number, day: number): string | undefined {
  const text = `${year}-${pad(month)}-${pad(day)}`;
  // Date lets 30 February through, as 2 March.
  return year > 999 && (new Date(text).toJSON() as string | null)?.startsWith(text) ? text : undefined;
}

function parseDate(text: string): string | undefined {
  const [first = 0, second = 0, third = 0, extra] = text.match(/\d+/g)?.map(Number) ?? [];
  const words = text.toLowerCase().match(/[a-z]{3,}/g) ?? [];
  const month = MONTHS.findIndex((name) => words.some((word) => name.startsWith(word))) + 1;
  if (extra !== undefined || (month ? third : words[0])) return undefined;
  if (month) return toDate(Math.max(first, second), month, Math.min(first, second));
  if (first > 31) return toDate(first, second, third);
  const [dayFirst, monthFirst] = [toDate(third, second, first), toDate(third, first, second)];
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

/** Gives nothing for what is no such date or time, or could be either of two. */
export function parseTemporal(typed: string, fieldType: string): string | undefined {
  const text = spellSerial(typed.normalize('NFKC'));
  if (fieldType === 'week') return /^\d{4}-W\d\d$/.exec(text.toUpperCase())?.[0];
  const clock = CLOCK.exec(text);
  const time = clock ? toTime(clock) : undefined;
  const rest = text.slice(0, clock?.index);
  if (fieldType === 'time') return rest ? undefined : time;

  const date = parseDate(rest);
  if (fieldType === 'month') return (date ?? parseDate(/^\d{4}/.test(rest) ? `${rest}-1` : `1.${rest}`))?.slice(0, 7);
  if (!clock || (fieldType === 'date-input' && time === '00:00')) return date;
  return fieldType === 'datetime-input' && date && time ? `${date}T${time}` : undefined;
}

// A date is a number of days since 1970-01-01 UTC, and its fraction is the time. Calendar parts are in local time.
import { asNumber, asText, attempt, type Conversion } from '../conversions.ts';
import { define, type Definition } from '../define.ts';
import { fail } from '../error.ts';
import { spend } from '../limits.ts';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** Looking up a time zone takes about as long as this many steps. */
const ZONE_LOOKUP_WORK = 1000;

/** A whole number is a day of the calendar, as `today()` gives. Its midnight is the day before in America. */
const asDate: Conversion<Date> = (value, scope) => {
  const days = asNumber(value, scope);
  const date = new Date(Math.round(days * DAY));
  return Number.isInteger(days) && date.getTimezoneOffset() > 0 ? new Date(+date + DAY / 2) : date;
};

/** Rounds to a millisecond first, since 02:00 as a fraction of a day can fall just short of 02:00. */
const clockPart = (unit: number, count: number): Definition => define([asNumber], (days) => (
  days % 1 < 0 ? null : Math.floor(Math.round((days % 1) * DAY) / unit) % count
));

/** How far the zone's clocks are ahead of UTC at that moment, in milliseconds. */
function offsetOf(timeZone: string, date: Date): number {
  spend(ZONE_LOOKUP_WORK);
  const format = attempt(
    () => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
    `datetime(): "${timeZone}" is not a time zone.`,
  );
  if (Number.isNaN(+date)) return NaN;
  const [, sign = '+', hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(date)) ?? [];
  return (sign === '+' ? 1 : -1) * (+hours * HOUR + +minutes * MINUTE);
}

function monthsBetween(start: Date, end: Date): number {
  const months = (end.getFullYear() - start.getFullYear()) * 12 + end.getMonth() - start.getMonth();
  return end.getDate() < start.getDate() ? months - 1 : months;
}

const yearsBetween = (start: Date, end: Date): number => Math.floor(monthsBetween(start, end) / 12);

const daysBetween = (start: Date, end: Date): number => Math.floor((+end - +start) / DAY);

const DIFFERENCES = new Map<string, (start: Date, end: Date) => number>([
  ['d', daysBetween],
  ['m', monthsBetween],
  ['y', yearsBetween],
  ['ym', (start, end) => monthsBetween(start, end) % 12],
  ['yd', (start, end) => {
    const movedEnd = new Date(end);
    movedEnd.setFullYear(end.getFullYear() - yearsBetween(start, end));
    return daysBetween(start, movedEnd);
  }],
]);

/** For each numbering of weekdays, the numbers from Sunday to Saturday. */
const WEEKDAYS = new Map([[1, [1, 2, 3, 4, 5, 6, 7]], [2, [7, 1, 2, 3, 4, 5, 6]], [3, [6, 0, 1, 2, 3, 4, 5]]]);

export const DATES = {
  now: () => () => Date.now() / DAY,
  datetime: define(
    [asNumber, asNumber, asNumber, asNumber, asNumber, asNumber, asNumber, asText],
    (year, month, day, hours = 0, minutes = 0, seconds = 0, milliseconds = 0, zone = '') => {
      const parts = [year, month - 1, day, hours, minutes, seconds, milliseconds] as const;
      if (!zone) return +new Date(...parts) / DAY;
      // The language adds the offset: the result is what the zone's clocks show at that time in UTC.
      const date = new Date(Date.UTC(...parts));
      return (+date + offsetOf(zone, date)) / DAY;
    },
  ),
  time: define([asNumber, asNumber, asNumber], (hours, minutes, seconds) => {
    const days = (hours * 3600 + minutes * 60 + seconds) / 86_400;
    return days < 0 ? null : days % 1;
  }),

  year: define([asDate], (date) => date.getFullYear()),
  month: define([asDate], (date) => date.getMonth() + 1),
  day: define([asDate], (date) => date.getDate()),
  weekday: define([asDate, asNumber], (date, numbering = 1) => WEEKDAYS.get(numbering)?.[date.getDay()] ?? null),
  hour: clockPart(HOUR, 24),
  minute: clockPart(MINUTE, 60),
  second: clockPart(SECOND, 60),

  eomonth: define([asDate, asNumber], (date, months) => (
    +new Date(date.getFullYear(), date.getMonth() + months + 1, 0) / DAY
  )),
  datedif: define([asDate, asDate, asText], (start, end, unit) => {
    if (end <= start) return end < start ? null : 0;
    const difference = DIFFERENCES.get(unit.toLowerCase()) ?? fail(`datedif(): "${unit}" is not d, m, y, ym or yd.`);
    return difference(start, end);
  }),
};

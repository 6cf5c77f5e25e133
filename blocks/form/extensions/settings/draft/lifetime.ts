import { readYesNo } from '../../../definition/vocabulary/index.ts';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const USUAL = 7 * DAY;

const UNITS = new Map(Object.entries({ minute: MINUTE, hour: 60 * MINUTE, day: DAY, week: 7 * DAY, month: 30 * DAY }));

/** The `draft` setting in milliseconds: 0 for no, and `undefined` for what cannot be read. */
export function parseLifetime(setting: string): number | undefined {
  const isOn = readYesNo(setting);
  if (isOn !== undefined) return isOn ? USUAL : 0;
  const [, amount, unit = ''] = /^(\d{1,4}(?:\.\d+)?)\s*([a-z]+?)s?$/.exec(setting.trim().toLowerCase()) ?? [];
  const length = UNITS.get(unit);
  return length && Math.round(Number(amount) * length);
}

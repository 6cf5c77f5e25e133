// Each row is a departure that docs/formulas.md lists: the formula, what we give, and what the oracle gives.
import JsonFormula from '@adobe/json-formula';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { FAILS, ours } from './oracle.js';

const sample = () => ({ short: [1, 2], long: [1, 2, 3], o: { a: null, b: 1 } });

function original(text) {
  try {
    return new JsonFormula().search(text, sample(), { $form: sample() });
  } catch {
    return FAILS;
  }
}

describe('departures from @adobe/json-formula 0.1.50', () => {
  beforeEach(() => vi.stubEnv('TZ', 'UTC'));
  afterEach(() => vi.unstubAllEnvs());

  it.each([
    ["o['constructor']", null, Object],
    ['o.__proto__', null, Object.prototype],
    ['[short + long, short][1]', [1, 2], [1, 2, null]],
    ['short & long', ['11', '22', '3'], ['11', '22', 'null3']],
    ['long[0.5:]', [1, 2, 3], [undefined, undefined, undefined]],
    ["'abc", FAILS, 'abc'],
    ['1.5.2', FAILS, 1.5],
    ['1 || a.', FAILS, 1],
    ['type((&a))', FAILS, 'expref'],
    ['(abs)(1)', FAILS, 1],
    ['`true `', true, 'true '],
    ["'3' - 1", 2, FAILS],
    ['o | length(*)', 1, FAILS],
    ['{$form: 1}', { $form: 1 }, FAILS],
    ['contains([{a: 1}], {a: 1})', true, false],
    ['unique([{a: 1, b: 2}, {b: 2, a: 1}])', [{ a: 1, b: 2 }], [{ a: 1, b: 2 }, { b: 2, a: 1 }]],
    ['unique([short, long])', [[1, 2], [1, 2, 3]], []],
    ['notNull(0, 1)', 0, null],
    ["maxBy(['a', 'b'], &@)", 'b', undefined],
    ["deepScan(o, 'b')", [1], FAILS],
    ['zip(short, 5)', [[1, 5]], FAILS],
    ["zip(short, 'ab')", [[1, 'ab']], [[1, 'a'], [2, 'b']]],
    ['fromEntries(`[[]]`)', { null: null }, { undefined }],
    ["right('abc', 4)", 'abc', 'c'],
    ["right('abc', 1.5)", 'c', 'b'],
    ['mid(long, 0, -1)', [], [1, 2]],
    ["substitute('a', 'a', '$&$&')", '$&$&', 'aa'],
    ["search('a|b', 'b')", [], [0, 'b']],
    ["search('~~*', 'a~b')", [1, '~'], []],
    ["search('c', 'abc', -1)", [2, 'c'], [1, 'c']],
    ['charCode(119070)', '𝄞', '턞'],
    ['charCode(-1)', null, '\uFFFF'],
    ['stdevp([0.1, 0.1, 0.1]) | round(@, 9) == 0 && type(@)', 'number', 'null'],
    ['hour(datetime(2020, 1, 1, 2))', 2, 1],
    ['second(datetime(2020, 1, 1, 1, 1, 1))', 1, 0],
    ['minute(time(0, 0, 45))', 0, 1],
    ["datedif(datetime(1970, 1, 1), datetime(1979, 1, 1), 'ym')", 0, 12],
  ])('%s', (text, expected, theirs) => {
    expect(ours(text, sample())).toEqual(expected);
    expect(original(text)).toEqual(theirs);
  });

  it.each(['UTC', 'America/Los_Angeles', 'Asia/Kolkata'])('a named zone has the same offset when run in %s', (zone) => {
    vi.stubEnv('TZ', zone);
    const offsetAt = (hour) => `round((datetime(2024, 3, 10, ${hour}, 0, 0, 0, 'America/New_York') - 19792) * 24, 0)`;
    expect(ours(`[${offsetAt(6)} - 6, ${offsetAt(7)} - 7]`, {})).toEqual([-5, -4]);
  });

  it.each([
    ['America/Denver', '2026-03-10T02:00Z'], ['America/Denver', '2026-03-09T15:00Z'],
    ['Pacific/Auckland', '2026-03-08T12:00Z'], ['Pacific/Honolulu', '2026-03-10T09:00Z'],
  ])('today is the visitor\'s day, in %s at %s', (zone, now) => {
    vi.stubEnv('TZ', zone);
    vi.setSystemTime(now);
    expect(ours("[today(), day(today()), datedif(today() - 30, today(), 'd')]", {})).toEqual([20_521, 9, 30]);
    vi.useRealTimers();
  });
});

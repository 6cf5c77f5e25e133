import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { BUILT_IN_FUNCTIONS } from '../../../blocks/form/formula/built-in-names.ts';
import { library } from '../../../blocks/form/formula/library/index.ts';
import { data, formula, listOf, number, OPERATORS, recordOf, scalar, text, value, whole } from './generators.js';
import { DEPARTS, FAILS, ours, theirs } from './oracle.js';

const SEED = Number(process.env.FORMULA_SEED ?? 150);
const SCALE = Number(process.env.FORMULA_SCALE ?? 1);

/** Checks `[formula, data]` pairs, and that enough of them gave a value for agreement to mean something. */
function agree(cases, runs) {
  let values = 0;
  fc.assert(fc.property(cases, ([source, given]) => {
    const expected = theirs(source, given);
    fc.pre(expected !== DEPARTS);
    expect(ours(source, given)).toEqual(expected);
    if (expected !== FAILS) values++;
  }), { seed: SEED, numRuns: runs * SCALE });
  expect(values).toBeGreaterThan(runs * SCALE / 5);
}

/** Mostly the type that a parameter wants, and now and then anything. */
const mostly = (wanted, other = value) => fc.oneof({ weight: 5, arbitrary: wanted }, other);

const NUMBER = mostly(number);
const TEXT = mostly(text);
const NUMBERS = mostly(listOf(mostly(number)));
const LIST = mostly(listOf(value));
const RECORD = mostly(recordOf(value));
const SEQUENCE = mostly(fc.oneof(text, listOf(value)));
const FLAT = mostly(fc.oneof(listOf(number), listOf(text)));
const COUNT = mostly(fc.nat(6), fc.constantFrom(null, '2', true, []));
const PART = mostly(fc.constantFrom('a', 'b', 'ab', 'aa', ' ', '.', ''));
const DAYS = mostly(fc.integer({ min: -80_000, max: 100_000 }).map((quarters) => quarters / 4), scalar);
const CLOCK = mostly(fc.integer({ min: -1440, max: 9000 }).map((minutes) => (minutes * 60 + 17.25) / 86_400), whole);
const ROWS = mostly(listOf(recordOf(mostly(number))), scalar);
const ZONE = fc.constantFrom('UTC', 'America/New_York', 'Asia/Kolkata', 'America/St_Johns', 'Nowhere', '');
const YEAR = fc.integer({ min: 1980, max: 2040 });
const PATTERN = fc.array(fc.constantFrom('a', 'b', '*', '?', '.', '~*', '~?', '\n'), { maxLength: 5 })
  .map((parts) => parts.join(''));
const expression = (...sources) => fc.constantFrom(...sources).map((source) => ({ source }));
const BODY = expression('&@', '&a', '&[@]', '&@ == 1', '&toString(@)');

const each = (names, ...parameters) => Object.fromEntries(names.split(' ').map((name) => [name, parameters]));

// Where a parameter is narrower than `mostly`, the rest of its range is in departures.test.js.
const PARAMETERS = {
  ...each('true false null today now'),
  ...each('abs ceil floor exp sqrt', NUMBER),
  ...each('mod power round trunc', NUMBER, mostly(whole)),
  ...each('sum avg', NUMBERS),
  ...each('stdev stdevp', mostly(fc.uniqueArray(whole, { maxLength: 5 }), scalar)),
  ...each('min max', FLAT, FLAT, scalar),
  ...each('not length toArray toNumber toString type keys values entries', value),
  ...each('if and or', value, value, value),
  ...each('lower upper proper casefold trim codePoint', TEXT),
  ...each('encodeUrl decodeUrl encodeUrlComponent decodeUrlComponent', TEXT),
  ...each('startsWith endsWith split', TEXT, PART),
  ...each('year month day', DAYS),
  ...each('hour minute second', CLOCK),
  ...each('maxBy minBy', ROWS, expression('&toNumber(a)', '&length(@)', '&[a]')),
  charCode: [mostly(fc.nat(0xFFFF), fc.constantFrom(null, 1.5, '65', 'a', true, []))],
  contains: [SEQUENCE, scalar],
  datedif: [DAYS, DAYS, fc.constantFrom('d', 'm', 'y', 'ym', 'yd', 'D')],
  datetime: [YEAR, NUMBER, NUMBER, whole, whole, whole, whole, ZONE],
  deepScan: [value.filter((tree) => !/[[:,]null/.test(JSON.stringify(tree))), mostly(fc.constantFrom('a', 0, '1'))],
  eomonth: [DAYS, mostly(whole)],
  find: [PART, TEXT, NUMBER],
  fromEntries: [mostly(listOf(mostly(fc.tuple(scalar, value), scalar)), scalar)],
  join: [TEXT, FLAT],
  left: [SEQUENCE, NUMBER],
  map: [BODY, LIST],
  merge: [RECORD, RECORD, RECORD],
  mid: [SEQUENCE, whole, COUNT],
  notNull: Array(3).fill(fc.oneof(fc.constant(null), value.filter(Boolean))),
  reduce: [expression('&@', '&accumulated + index', '&[current, accumulated]', '&length(array)'), LIST, scalar],
  register: [TEXT, BODY],
  replace: [TEXT, whole, COUNT, TEXT],
  rept: [TEXT, NUMBER],
  reverse: [SEQUENCE],
  right: [fc.oneof(text.map((end) => `abcdef${end}`), listOf(value)), fc.nat(6)],
  search: [PATTERN, mostly(fc.string({ unit: fc.constantFrom(...'aabb*?.\n') })), COUNT],
  sort: [FLAT],
  sortBy: [ROWS, expression('&a', '&toString(a)', '&length(@)')],
  substitute: [TEXT, PART, TEXT, NUMBER],
  time: [NUMBER, NUMBER, NUMBER],
  unique: [mostly(listOf(scalar), scalar)],
  value: [fc.oneof(RECORD, LIST), mostly(fc.constantFrom('a', 'b', 0, 1, -1, 'length'))],
  weekday: [DAYS, mostly(fc.nat(4))],
  zip: [LIST, listOf(value), listOf(value)],
};

/** Calls with the usual number of arguments, or now and then with fewer or with one more. */
function calls(name) {
  const parameters = PARAMETERS[name];
  const count = mostly(fc.constant(parameters.length), fc.nat(parameters.length + 1));
  return fc.tuple(fc.tuple(...parameters, fc.constant([])), count).map(([args, length]) => {
    const sources = args.slice(0, length).map((arg, index) => arg?.source ?? `@[${index}]`);
    return [`${name}(${sources.join(', ')})`, args];
  });
}

describe('agreement with @adobe/json-formula 0.1.50', () => {
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.useRealTimers();
  });

  it.each(OPERATORS)('a %s b', (operator) => {
    agree(fc.tuple(fc.constant(`a ${operator} b`), fc.record({ a: value, b: value })), 300);
  });

  it.each(['!a', '-a', 'a[b]', 'a[]', 'a[*]', 'a.*', 'a[?@]'])('%s', (source) => {
    agree(fc.tuple(fc.constant(source), fc.record({ a: value })), 200);
  });

  it('nested formulas', () => agree(fc.tuple(formula, data), 4000));

  it('has arguments for every function', () => {
    expect(Object.keys(PARAMETERS).sort()).toEqual([...BUILT_IN_FUNCTIONS, ...library.keys()].sort());
  });

  it.each(Object.keys(PARAMETERS))('%s()', (name) => {
    vi.stubEnv('TZ', 'UTC');
    vi.useFakeTimers({ toFake: ['Date'], now: Date.UTC(2024, 1, 29, 23, 30) });
    agree(calls(name), 150);
  });

  describe.each(['America/Los_Angeles', 'Asia/Kolkata'])('in %s', (zone) => {
    it.each(['datetime', 'datedif', 'eomonth', 'year', 'month', 'day', 'weekday', 'hour'])('%s()', (name) => {
      vi.stubEnv('TZ', zone);
      // Its offset for a named zone depends on the machine's own zone near a change of clocks.
      const hasZone = ([source]) => source.includes('@[7]');
      // West of Greenwich it reads a whole day as the day before.
      const hasWholeDay = ([, args]) => zone.startsWith('America') && !/datetime|hour/.test(name)
        && args.slice(0, name === 'datedif' ? 2 : 1).some((days) => !(days % 1));
      agree(calls(name).filter((call) => !hasZone(call) && !hasWholeDay(call)), 100);
    });
  });
});

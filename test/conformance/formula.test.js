import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import JsonFormula from '@adobe/json-formula';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { BUILT_IN_FUNCTIONS } from '../../blocks/form/formula/built-in-names.ts';
import { compile, FormulaError, parse, plain, Reference } from '../../blocks/form/formula/index.ts';
import { library } from '../../blocks/form/formula/library/index.ts';
import { CORPUS, hasCorpus } from '../support/corpus.js';

const FOLDER = join(CORPUS, 'formula');

const read = (...path) => (hasCorpus ? JSON.parse(readFileSync(join(FOLDER, ...path), 'utf8')) : []);

const PRELUDE = [
  "register('product', &@[0] * @[1])",
  `register('summarize', &reduce(
    &merge(accumulated, fromEntries([[current, 1 + value(accumulated, current)]])), @, {}
  ))`,
];

function evaluate(text, data, language) {
  const scope = { globals: { $: 42, $form: data }, language, parseNumber: (digits) => Number(digits.replace('$', '')) };
  const run = (formula, current) => compile(parse(formula), (name) => library.get(name))(current, scope);
  for (const definition of PRELUDE) run(definition, null);
  return plain(run(text, data));
}

class Field extends Reference {
  constructor(name, content) {
    super();
    this.properties = new Map([['$name', name], ['$value', content]]);
  }

  get(key) {
    return this.properties.get(key);
  }

  value() {
    return this.properties.get('$value');
  }

  items() {
    return undefined;
  }
}

/** The same data with every leaf a Field. */
function asFields(data, name) {
  if (data === null) return null;
  if (typeof data !== 'object') return new Field(name, data);
  if (Array.isArray(data)) return data.map((item, index) => asFields(item, String(index)));
  return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, asFields(item, key)]));
}

/** The corpus rounds its decimals. */
const expectResult = (actual, expected) => (
  expect(actual).toEqual(typeof expected === 'number' ? expect.closeTo(expected, 5) : expected)
);

/** Data in which the names that a rule mentions hold `leaf`, or lead on to the names that follow them. */
function dataFor(rule, leaf) {
  const data = {};
  for (const [path] of rule.matchAll(/[$a-z_]\w*(\.[$a-z_]\w*)*/gi)) {
    const names = path.split('.');
    const last = names.pop();
    const owner = names.reduce((parent, name) => (parent[name] = { ...Object(parent[name]) }), data);
    owner[last] ??= leaf;
  }
  return data;
}

/** The form's functions and the project's, each standing in by returning its own call. */
function standInsFor(rule) {
  const names = (rule.match(/[a-z_]\w*(?=\s*\()/gi) ?? [])
    .filter((name) => !BUILT_IN_FUNCTIONS.includes(name) && !library.has(name));
  return new Map(names.map((name) => [name, (args) => [name, ...args]]));
}

function outcome(action) {
  try {
    return JSON.stringify(action());
  } catch {
    return 'fails';
  }
}

describe.skipIf(!hasCorpus)('json-formula 0.1.50', () => {
  beforeAll(() => vi.stubEnv('TZ', 'UTC'));
  afterAll(() => vi.unstubAllEnvs());

  const jmespath = (hasCorpus ? readdirSync(join(FOLDER, 'jmespath')) : [])
    .filter((file) => file.endsWith('.json'))
    .flatMap((file) => read('jmespath', file).flatMap(({ given, cases }) => cases.map((one) => ({ given, ...one }))));
  const own = read('tests.json').map(([, one]) => one);
  const real = read('expressions.json');

  it('finds the whole corpus', () => {
    expect([jmespath.length, own.length, real.length]).toEqual([893, 379, 377]);
  });

  it.each(jmespath)('JMESPath case $expression', ({ given, expression, result = null, error }) => {
    if (error) expect(() => evaluate(expression, given)).toThrow(FormulaError);
    else expectResult(evaluate(expression, given), result);
  });

  it.each(own)('case $expression', ({ data, expression, expected, error, language, fieldsOnly }) => {
    const input = evaluate(data, read('sampleData.json'));
    for (const current of fieldsOnly ? [asFields(input)] : [input, asFields(input)]) {
      if (error) expect(() => evaluate(expression, current, language)).toThrow(FormulaError);
      else expectResult(evaluate(expression, current, language), expected);
    }
  });

  it.each(real)('real rule $expression parses and agrees with the original', ({ expression }) => {
    const standIns = standInsFor(expression);
    const rule = compile(parse(expression), (name) => standIns.get(name) ?? library.get(name));
    const original = new JsonFormula(Object.fromEntries(
      [...standIns].map(([name, standIn]) => [name, { _func: standIn, _signature: [] }]),
    ));
    const outcomes = [null, 0, 3, '0', 'abc', true, ['value', 1]].map((leaf) => {
      const data = dataFor(expression, leaf);
      const globals = { $form: data.$form ?? null, $field: data.$field ?? null, $event: data.$event ?? null };
      const expected = outcome(() => original.search(expression, data, globals));
      expect(outcome(() => rule(data, { globals }))).toBe(expected);
      return expected;
    });
    // Some authors wrote JavaScript by mistake, which parses but can never run.
    expect(outcomes.every((one) => one === 'fails')).toBe(expression.includes('new Date('));
  });
});

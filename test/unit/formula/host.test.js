import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile, FormulaError, parse, plain } from '../../../blocks/form/formula/index.ts';
import { library } from '../../../blocks/form/formula/library/index.ts';
import { listOf, OPERATORS, recordOf, scalar, value } from './generators.js';
import { errorOf, evaluate, Node, run } from './support.js';

const FORM = { qty: 2, price: 1.5, empty: null, panel: { inner: { name: 'Ada' } }, rows: [{ n: 1 }, { n: 5 }] };

function reads(text) {
  const log = [];
  run(text, new Node(FORM, log));
  return log;
}

describe('References', () => {
  it.each([
    ['qty * price', 3],
    ['empty == null()', true],
    ['missing.deeper', null],
    ['empty || qty', 2],
    ['panel.inner.$path', 'form.panel.inner'],
    ["panel['inner'].name", 'Ada'],
    ['panel.*', [{ name: 'Ada' }]],
    ['rows[-1].n', 5],
    ['rows.length', 2],
    ['rows[1:].$path', ['form.rows.1']],
    ['rows[?n > 1].$path', ['form.rows.1']],
    ['[rows, rows][].n', [1, 5, 1, 5]],
    ['sum(rows[*].n)', 6],
    ['map(&$path, rows)', ['form.rows.0', 'form.rows.1']],
    ['maxBy(rows, &n).$path', 'form.rows.1'],
    ["value(panel, 'inner').$path", 'form.panel.inner'],
    ['toString(panel)', '{"inner":{"name":"Ada"}}'],
    ['{value: qty, list: [price]}', { value: 2, list: [1.5] }],
  ])('%s', (text, expected) => {
    expect(evaluate(text, new Node(FORM))).toEqual(expected);
  });

  it.each([
    ['panel.inner.name', ['get form.panel', 'get form.panel.inner', 'get form.panel.inner.name']],
    ['length(rows)', ['get form.rows', 'items form.rows']],
    ['rows[0].n', ['get form.rows', 'items form.rows', 'get form.rows.0.n']],
    ['if(qty, price, empty)', ['get form.qty', 'value form.qty', 'get form.price']],
    ['qty || price', ['get form.qty', 'value form.qty']],
    ['qty && price', ['get form.qty', 'value form.qty', 'get form.price']],
    ['empty && price', ['get form.empty', 'value form.empty']],
    ['{a: [qty]}', ['get form.qty']],
    ['qty + 1', ['get form.qty', 'value form.qty']],
  ])('%s reads only what it needs', (text, expected) => {
    expect(reads(text)).toEqual(expected);
  });

  it.each(['qty', 'if(1, qty, 0)', '0 || qty', '1 && qty', 'notNull(empty, qty)'])('%s gives the Reference', (text) => {
    expect(run(text, new Node(FORM))).toMatchObject({ path: 'form.qty' });
  });

  it('give every operator and function the same result as plain data', () => {
    const outcome = (text, current) => errorOf(() => evaluate(text, current))?.message ?? evaluate(text, current);
    const names = ['sum', 'min', 'length', 'contains', 'toArray', 'toString', 'not', 'or', ...library.keys()];
    const calls = names.filter((name) => name !== 'now').flatMap((name) => [`${name}(a)`, `${name}(a, b)`]);
    const texts = [...OPERATORS.map((operator) => `a ${operator} b`), ...calls]
      // A Reference answers `get` as its host chooses.
      .filter((text) => !text.startsWith('value('));
    const operands = fc.record({ a: value, b: fc.oneof(scalar, listOf(scalar), recordOf(scalar)) });
    fc.assert(fc.property(fc.constantFrom(...texts), operands, (text, current) => {
      expect(outcome(text, new Node(current))).toEqual(outcome(text, current));
    }), { seed: 150, numRuns: 3000 });
  });
});

describe('plain', () => {
  it('unwraps at any depth and reads undefined as null', () => {
    expect(plain({ a: [new Node(1), { b: new Node(undefined) }] })).toEqual({ a: [1, { b: null }] });
  });

  it('leaves a File whole, and formulas treat it as one true value', () => {
    const [one, other] = [new File(['1'], 'one.txt'), new File(['2'], 'other.txt')];
    expect(plain([new Node(one)])[0]).toBe(one);
    const results = evaluate('[!one, one == one, one == other, one == {}]', { one, other });
    expect(results).toEqual([false, true, false, false]);
  });
});

describe('the scope', () => {
  it('has globals, and any other $name is a key', () => {
    const current = { $field: 'key', $value: 'own', child: { $field: 'deep' } };
    const result = evaluate('[$field, $value, child.$field, "$field"]', current, { globals: { $field: 'global' } });
    expect(result).toEqual(['global', 'own', 'deep', 'key']);
  });

  it('may read numbers its own way', () => {
    const parseNumber = (text) => Number(text.replace(',', '.'));
    expect(evaluate("['1,5' * 2, '1,5' / 3, abs('-1,5')]", {}, { parseNumber })).toEqual([3, 0.5, 1.5]);
  });

  it('has the language for casefold', () => {
    expect(evaluate("casefold('I')", {}, { language: 'tr' })).toBe('ı');
    expect(() => evaluate("casefold('I')", {}, { language: 'en_US' })).toThrow('"en_US" is not a language tag');
  });

  it('keeps registered functions from other scopes', () => {
    const registered = new Map();
    evaluate("register('double', &@ * 2)", {}, { registered });
    expect(evaluate('double(4)', {}, { registered })).toBe(8);
    expect(() => evaluate('double(4)')).toThrow('Unknown function double().');
  });
});

describe('host functions', () => {
  it('get References and the scope, and undefined comes back as null', () => {
    let seen;
    const note = (args, scope) => {
      seen = [args[0].path, args[1], scope.owner];
    };
    expect(run('note(qty, 1)', new Node(FORM), { functions: { note }, owner: 'me' })).toBeNull();
    expect(seen).toEqual(['form.qty', 1, 'me']);
  });

  it('do not replace built-in ones', () => {
    expect(evaluate('sum([1, 2])', {}, { functions: { sum: () => 0 } })).toBe(3);
  });

  it('are unknown only when called, and may arrive after compiling', () => {
    const functions = new Map();
    const formula = compile(parse('if(@, late(), 0)'), (name) => functions.get(name));
    expect(formula(false, { globals: {} })).toBe(0);
    expect(() => formula(true, { globals: {} })).toThrow(new FormulaError('Unknown function late().'));
    functions.set('late', () => 7);
    expect(formula(true, { globals: {} })).toBe(7);
  });
});

describe('a bad call', () => {
  it.each([
    ['round(1)', 'round() has too few arguments.'],
    ['if(1, 2)', 'if() has too few arguments.'],
    ['if(1, 2, 3, 4)', 'if() has too many arguments.'],
    ['upper(1, 2)', 'upper() has too many arguments.'],
    ['abs([1, 2])', 'abs(): Expected a number, not a list.'],
    ['sort({})', 'sort(): Expected a list, not an object.'],
    ['map(1, 2)', 'map(): Expected an expression that starts with &.'],
    ["decodeUrl('%')", 'decodeUrl(): The text is malformed.'],
    ["datetime(2020, 1, 1, 0, 0, 0, 0, 'Mars')", 'datetime(): "Mars" is not a time zone.'],
    ["datedif(0, 1, 'w')", 'datedif(): "w" is not d, m, y, ym or yd.'],
    ['[1, 2][::0]', 'A slice cannot step by 0.'],
  ])('%s says what is wrong', (text, message) => {
    expect(() => evaluate(text)).toThrow(new FormulaError(message));
  });
});

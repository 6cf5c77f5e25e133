import { describe, expect, it } from 'vitest';
import { FormulaError, parse, plain } from '../../../blocks/form/formula/index.ts';
import { errorOf, evaluate, run } from './support.js';

const INHERITED = ['__proto__', 'constructor', 'toString', 'valueOf', 'hasOwnProperty', '__defineGetter__'];

describe.each(INHERITED)('the name %s', (name) => {
  it.each(['N', 'o.N', 'l.N', 's.N', "o['N']", "o[['N']]", "value(o, 'N')", "value(l, 'N')", 'if(1, &a, 0).N'])(
    'is absent in %s',
    (text) => expect(evaluate(text.replace('N', name), { o: {}, l: [], s: '' })).toBeNull(),
  );

  it.each(['{N: {x: 1}}', '`{"N": {"x": 1}}`', "fromEntries([['N', {x: 1}]])", 'merge({}, {N: {x: 1}})'])(
    'is an ordinary key in %s',
    (text) => {
      const result = evaluate(text.replace('N', name));
      expect(Object.entries(result)).toEqual([[name, { x: 1 }]]);
      expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
      expect({}.x).toBeUndefined();
    },
  );

  it('does not affect conversions', () => {
    const text = "[o < 1, -o, o + 1, o / 1, o == o, contains('a', o), max('a', o), @[o], length(sort([o, o]))]";
    expect(evaluate(text, { o: { [name]: 1 } })).toEqual([false, NaN, 1, null, true, false, 'a', null, 2]);
  });

  it('is no function or operator', () => {
    expect(() => evaluate(`${name}()`)).toThrow(FormulaError);
    expect(() => evaluate(`a ${name} b`)).toThrow('Expected an operator');
  });
});

describe('length', () => {
  it('may be 10,000 characters and no more', () => {
    expect(evaluate('1'.padEnd(10_000))).toBe(1);
    expect(() => parse('1'.padEnd(10_001))).toThrow(new FormulaError('The formula is longer than 10000 characters.'));
  });

  it.each([
    ['+a', 5000], ['&a', '1'.repeat(5000)], ['||a', 1], ['|@', 1], ['.a', null], ['[0]', null], ['[]', null],
  ])('may be filled with a chain of %s', (link, expected) => {
    expect(evaluate(`a${link.repeat(Math.floor(9999 / link.length))}`, { a: 1 })).toEqual(expected);
  });
});

describe('nesting', () => {
  it('may be 200 levels deep', () => {
    expect(evaluate(`${'if(0, 0, '.repeat(199)}7${')'.repeat(199)}`)).toBe(7);
  });

  it.each(['(', '[', '{a:', '!', '-', 'f(', 'f(&', 'a[', 'a[?', '[*]', '[:]', '*.', 'a.[', 'a.{a:', '1+('])(
    'is refused beyond that in a run of %s',
    (opening) => {
      const error = errorOf(() => parse(opening.repeat(Math.floor(10_000 / opening.length))));
      expect(error).toBeInstanceOf(FormulaError);
      expect(error.expected).toBe('at most 200 levels of nesting');
    },
  );

  it.each([
    ['a literal', `\`${'['.repeat(4000)}${']'.repeat(4000)}\` == 1`],
    ['a chain', `@${'|[@]'.repeat(2000)}|@ + 1`],
    ['reduce', "toString(reduce(&[accumulated], split(rept('a', 50000), '')))"],
  ])('is refused in data that comes from %s', (_, text) => {
    expect(() => evaluate(text)).toThrow('The data has more than 200 levels of nesting.');
  });

  it('is refused in circular data', () => {
    const circle = {};
    circle.next = circle;
    expect(() => plain(circle)).toThrow(FormulaError);
  });

  it('is refused in a function that calls itself for ever', () => {
    expect(() => evaluate("[register('f', &f(@)), f(1)]")).toThrow(new FormulaError('f() calls itself too deeply.'));
  });
});

describe('a formula that explodes', () => {
  const many = "split(rept('a', 100000), '')";

  it.each([
    ['rept', "rept('ab', 10 ^ 9)"],
    ['an infinite rept', "rept('ab', 10 ^ 999)"],
    ['join', `join(rept('a', 100000), ${many})`],
    ['substitute', "rept('a', 100000) | substitute(@, 'a', @)"],
    ['overlapping matches', "substitute(rept('a', 200000), rept('a', 100000), '', 100000)"],
    ['doubling text', `'a'${' | @ & @'.repeat(60)}`],
    ['doubling a list', `1${' | @ ~ @'.repeat(60)}`],
    ['flattening', `[@, @]${' | [@, @][]'.repeat(60)}`],
    ['shared branches', `1${' | [@, @]'.repeat(60)}`],
    ['escaping', `'"'${' | toString([@])'.repeat(60)}`],
    ['nested loops', `reduce(&reduce(&1, array), ${many})`],
    ['recursion', "[register('f', &if(@, f(@ - 1) + f(@ - 1), 1)), f(60)]"],
  ])('through %s is refused', (_, text) => {
    expect(() => evaluate(text)).toThrow('The formula does too much work or builds too much data.');
  });

  it('costs the next one nothing', () => {
    expect(() => run("rept('a', 10 ^ 7)")).toThrow(FormulaError);
    expect(run("rept('a', 10 ^ 6)")).toHaveLength(1e6);
  });

  it('is not let off by evaluating another in the middle', () => {
    const functions = { other: () => run('1') };
    expect(() => run(`map(&[other(), rept('a', 1000)], ${many})`, {}, { functions })).toThrow(FormulaError);
  });
});

describe('large honest work', () => {
  it('compares each of 1,000 rows with every other', () => {
    const ids = Array.from({ length: 1000 }, (_, index) => index);
    expect(evaluate('length(@[?contains($ids, @)])', ids, { globals: { $ids: ids } })).toBe(1000);
  });

  it('searches with many wildcards without backtracking', () => {
    expect(evaluate("search(rept('a*', 50) & 'b', rept('a', 100000))")).toEqual([]);
  });
});

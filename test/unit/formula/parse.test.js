import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FormulaError, parse } from '../../../blocks/form/formula/index.ts';
import { data, formula, OPERATORS } from './generators.js';
import { errorOf, evaluate } from './support.js';

describe('the syntax tree', () => {
  it('is a first value and a flat list of steps', () => {
    expect(parse('$form.price * 2')).toEqual({
      type: 'chain',
      first: { type: 'global', name: '$form' },
      steps: [
        { type: '|', operands: [{ type: 'key', name: 'price' }] },
        { type: '*', operands: [{ type: 'literal', value: 2 }] },
      ],
    });
  });

  it('survives a trip through JSON', () => {
    const tree = parse('{a: map(&[@, -b], rows[?c][1:].*)}');
    expect(JSON.parse(JSON.stringify(tree))).toStrictEqual(tree);
  });
});

describe('syntax', () => {
  it.each([
    ['2 * 3 ^ 2', 36],
    ['-2 ^ 2', 4],
    ['1 + 2 & 3 * 2', '36'],
    ['1 == 1 & 2', 'true2'],
    ['0 && 1 || 2', 2],
    ['1 || 2 | @ + 1', 2],
    ["'it\\'s \\n'", "it's \\n"],
    ['"first name"', 'Ada'],
    ['`{"a": "`"}`.a', '`'],
    ['`bare text`', 'bare text'],
    ['[1]', null],
    ['[1, 2]', [1, 2]],
    ['true', null],
    ['power(2 3,)', 8],
    ['{a: 1 b: 2}', { a: 1, b: 2 }],
    ["(rows'null' && 0)", [{ n: 1 }, { n: null }, { n: 3 }]],
    ['rows[*].n', [1, 3]],
    ['rows[length(rows) - 1].n', 3],
    ['rows[::-2].n', [3, 1]],
    ['\t1\r\n+ 1 ', 2],
  ])('%s', (text, expected) => {
    expect(evaluate(text, { 'first name': 'Ada', rows: [{ n: 1 }, { n: null }, { n: 3 }] })).toEqual(expected);
  });
});

describe('a syntax error', () => {
  it.each([
    ['', 0, 'a value'],
    ['a + ', 4, 'a value'],
    ['a <> b', 3, 'a value'],
    ['a b', 2, 'an operator'],
    ['a % b', 2, 'an operator'],
    ['größe', 2, 'an operator'],
    ['(2(3 + 4))', 2, 'an operator'],
    ['if(a, 1, 2', 10, '")"'],
    ['f(,a)', 2, 'a value'],
    ['(a, b)', 2, 'a value'],
    ['rows[1', 6, '"]"'],
    ['rows[1:2:3:4]', 10, '"]"'],
    ['[a,]', 3, 'a value'],
    ['a.1', 2, 'a name'],
    ["{'a': 1}", 1, 'a name'],
    ['{a 1}', 3, '":"'],
    ["a == 'yes", 5, "a closing '"],
    ['"a', 0, 'a closing "'],
    ['1 + `[1,]`', 4, 'JSON'],
    ['"\\u"', 0, 'JSON'],
  ])('in %j is at %i, where %s was expected', (text, position, expected) => {
    const error = errorOf(() => parse(text));
    expect(error).toBeInstanceOf(FormulaError);
    expect(error).toMatchObject({ position, expected, message: `Expected ${expected} at character ${position + 1}.` });
  });
});

describe('any text', () => {
  const token = fc.constantFrom(...OPERATORS, ...'()[]{}.,:@!\'"`\\$ ab01', '[]', '[?', '[*]', 'if(', 'map(&', 'max(');
  const damaged = fc.tuple(formula, fc.nat(40), fc.nat(2), token)
    .map(([text, at, dropped, added]) => text.slice(0, at) + added + text.slice(at + dropped));
  const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: token }), damaged);

  it('gives a tree or a FormulaError that points into it', () => {
    let trees = 0;
    fc.assert(fc.property(anyText, (text) => {
      const error = errorOf(() => parse(text));
      if (!error) {
        trees++;
        return;
      }
      expect(error).toBeInstanceOf(FormulaError);
      expect(error.position).toBeLessThanOrEqual(text.length);
    }), { seed: 150, numRuns: 5000 });
    expect(trees).toBeGreaterThan(200);
  });

  it('evaluates to a value or a FormulaError', () => {
    fc.assert(fc.property(anyText, data, (text, current) => {
      const error = errorOf(() => expect(evaluate(text, current)).toBeDefined());
      if (error) expect(error).toBeInstanceOf(FormulaError);
    }), { seed: 150, numRuns: 3000 });
  });
});

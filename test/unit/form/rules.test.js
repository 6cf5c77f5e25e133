import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { importData } from '../../../blocks/form/model/import.ts';
import { addInstance, removeInstance, reset } from '../../../blocks/form/model/instances.ts';
import { check, validate } from '../../../blocks/form/model/validation.ts';
import { running } from './support.js';

const number = (name, rest) => ({ name, type: 'number', ...rest });
const calculated = (name, value) => number(name, { rules: { value } });

/** Number fields from `{name: first value or formula}`. `runs()` names the rules that ran since it was last called. */
function graph(fields) {
  const log = [];
  const ran = (name, value) => {
    log.push(name);
    return value;
  };
  const items = Object.entries(fields).map(([name, value]) => (
    typeof value === 'string' ? calculated(name, `ran('${name}', (${value}) + 0)`) : number(name, { default: value })
  ));
  const form = running(items, { functions: { ran } });
  log.length = 0;
  return { ...form, runs: () => log.splice(0).join(' ') };
}

describe('an edit re-runs only what depends on it, once and in order', () => {
  it('in a diamond', () => {
    //   a    x
    //  / \   |
    // b   c  y
    //  \ /
    //   d
    const form = graph({ d: 'b + c', c: 'a * 3', b: 'a * 2', a: 1, x: 1, y: 'x' });
    form.set('a', 2);
    expect(form.runs()).toMatch(/^(b c|c b) d$/);
    expect(form.data().d).toBe(10);
  });

  it('in a jagged diamond', () => {
    // a - b - c
    //  \       \
    //   ------- d - e
    const form = graph({ e: 'd', d: 'a + c', c: 'b', b: 'a', a: 1 });
    form.set('a', 5);
    expect([form.runs(), form.data().e]).toEqual(['b c d e', 10]);
  });

  it('stopping where a result stays the same', () => {
    const form = graph({ a: 1, b: 'min([a, 1])', c: 'b' });
    form.set('a', 2);
    expect(form.runs()).toBe('b');
  });

  it('following the branch that is taken', () => {
    const form = graph({ flag: 1, a: 1, b: 1, c: 'if(flag, a, b)' });
    form.set('b', 2);
    expect(form.runs()).toBe('');
    form.set('flag', 0);
    form.set('a', 3);
    expect([form.runs(), form.data().c]).toEqual(['c', 2]);
  });

  it('when two rules swap which feeds which', () => {
    const form = graph({ flag: 1, a: 'if(flag, b, 1)', b: 'if(flag, 2, a)' });
    form.set('flag', 0);
    expect([form.runs(), form.data(), form.problems]).toEqual(['a b', { flag: 0, a: 1, b: 1 }, []]);
  });

  it.each([['forwards', 'slice'], ['backwards', 'toReversed']])('in a chain of 5,000 written %s', (_, order) => {
    const links = Array.from({ length: 5000 }, (__, index) => [`f${index + 1}`, `f${index} + f0`]);
    const form = graph({ f0: 1, ...Object.fromEntries(links[order]()) });
    expect(form.data().f5000).toBe(5001);
    form.set('f0', 2);
    expect(form.runs()).toBe(links.map(([name]) => name).join(' '));
    expect([form.data().f5000, form.problems]).toEqual([10_002, []]);
  });

  it('in any graph without a cycle', () => {
    const edges = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.nat()), { minLength: 1, maxLength: 40 });
    fc.assert(fc.property(edges, fc.array(fc.nat(3), { maxLength: 4 }), (picks, edits) => {
      const inputs = picks.map((pick, index) => pick.slice(0, 3).map((value) => value % (index + 1)));
      const rules = inputs.map(([a, b, c], index) => [`f${index + 1}`, `if(f${a} > 1, f${b}, f${c} + 1)`, picks[index][3]]);
      const form = graph({ f0: 0, ...Object.fromEntries(rules.toSorted((x, y) => x[2] - y[2])) });
      for (const edit of edits) {
        form.set('f0', edit);
        const values = inputs.reduce((all, [a, b, c]) => [...all, all[a] > 1 ? all[b] : all[c] + 1], [edit]);
        const runs = form.runs().split(' ');
        expect(form.data()).toEqual(Object.fromEntries(values.map((value, index) => [`f${index}`, value])));
        expect([new Set(runs).size, form.problems]).toEqual([runs.length, []]);
      }
    }), { seed: 1, numRuns: 300 });
  });
});

describe('a bad rule', () => {
  it.each([
    ['a cycle', { a: 'b + 1', b: 'a + 1' }, 'cycle', undefined],
    ['a cycle that settles', { a: 'b', b: 'a' }, 'cycle', undefined],
    ['a field that feeds itself', { a: 'a + 1' }, 'cycle', undefined],
    ['a syntax error', { a: '1 +' }, 'rule', /position|character/i],
    ['an unknown function', { a: 'nothing(x)' }, 'rule', /nothing/],
    ['over 10,000 characters', { a: `${'1+'.repeat(5000)}1` }, 'rule', /10,?000/],
  ])('is a Problem, and the form goes on: %s', (_, rules, code, found) => {
    const form = running([number('x'), calculated('y', 'x * 2'), ...Object.entries(rules).map((rule) => calculated(...rule))]);
    form.set('x', 2);
    expect(form.data().y).toBe(4);
    expect(form.problems[0]).toEqual({ code, found: found && expect.stringMatching(found), field: expect.any(String), column: 'value' });
    expect(form.problems.length).toBeLessThanOrEqual(2);
  });

  it('is not one that keeps or tidies its own value', () => {
    const form = running([{ name: 'a', rules: { value: 'upper($field)' } }]);
    form.set('a', 'x');
    expect([form.data(), form.problems]).toEqual([{ a: 'X' }, []]);
  });
});

describe('properties', () => {
  it.each([
    ['visible', 'n > 10', {}, { visible: false }],
    ['visible', 'nothing', {}, { visible: false }],
    ['enabled', 'n', {}, { enabled: true }],
    ['readOnly', 'n == 9', {}, { readOnly: true }],
    ['required', '`[]`', {}, { required: false }],
    ['label', '{value: \'N\' & n}', { label: { value: 'L', visible: false } }, { label: { value: 'N9', visible: false } }],
    ['description', 'n', {}, { description: '9' }],
    ['enum', '[n, 1]', {}, { enum: [9, 1] }],
    ['enumNames', '[n, \'b\']', {}, { enumNames: ['9', 'b'] }],
    ['minimum', 'n', {}, { minimum: 9 }],
    ['exclusiveMaximum', 'n + 1', {}, { exclusiveMaximum: 10 }],
    ['maximum', 'n', { fieldType: 'date-input' }, { maximum: '1970-01-10' }],
    ['properties', '{b: n}', { properties: { a: 1 } }, { properties: { a: 1, b: 9 } }],
    ['properties.x.y', 'n', { properties: { x: { a: 1 } } }, { properties: { x: { a: 1, y: 9 } } }],
    ['checked', 'n', { fieldType: 'checkbox', enum: ['y', 'n'] }, { value: 'y' }],
    ['altText', '\'A\' & n', { fieldType: 'image' }, { altText: 'A9' }],
    ['maxItems', 'n', {}, { maxItems: 9 }],
    ['value', '0.1 + 0.2', {}, { value: 0.3 }],
    ['value', 'n', { type: 'string' }, { value: '9' }],
    ['value', 'mod(1, 0)', { default: 1 }, { value: undefined }],
  ])('%s follows %s', (property, formula, field, expected) => {
    const form = running([number('n', { default: '9' }), { name: 'a', ...field, rules: { [property]: formula } }]);
    expect([form.state('a'), form.problems]).toMatchObject([expected, []]);
  });

  it('makes a repeat as long as its rules say', () => {
    const rows = { name: 'rows', repeatable: true, rules: { minOccur: 'n + 0', maxOccur: 'n + 0' }, items: [{ name: 'a' }] };
    const form = running([number('n', { default: 0 }), rows]);
    const lengths = [3, 0, 2].map((count) => form.set('n', count) ?? form.data().rows.length);
    expect(lengths).toEqual([3, 0, 2]);
  });

  it('drops a choice when its option goes', () => {
    const city = { name: 'city', fieldType: 'drop-down', rules: { enum: 'if(land == \'fr\', [\'Paris\', \'X\'], [\'Bonn\', \'X\'])' } };
    const form = running([{ name: 'land', default: 'fr' }, city]);
    form.set('city', 'X');
    form.set('land', 'de');
    expect(form.data().city).toBe('X');
    form.set('city', 'Bonn');
    form.set('land', 'fr');
    expect(form.data()).toEqual({ land: 'fr' });
  });

  it('keeps a visitor\'s markup as text beside the author\'s', () => {
    const value = '\'<b>Hi</b> \' & who';
    const form = running([
      { name: 'who', default: '<a href="/x"><b>me</a> <i' },
      { name: 'a', fieldType: 'plain-text', richText: true, rules: { value, description: value } },
    ]);
    const html = '<b>Hi</b> &lt;a href="/x">&lt;b>me&lt;/a> &lt;i';
    expect(form.state('a')).toMatchObject({ value: html, description: html });
  });

  it('passes enabled and readOnly down, and restores each child\'s own', () => {
    const form = running([
      { name: 'lock', type: 'boolean', default: true },
      { name: 'p', rules: { enabled: '!lock', readOnly: 'lock' }, items: [calculated('a', '1'), { name: 'b', enabled: false }] },
    ]);
    const states = () => ['a', 'b'].map((name) => [form.node(name).isEnabled, form.node(name).isReadOnly]);
    expect([states(), form.data().a]).toEqual([[[false, true], [false, true]], 1]);
    form.set('lock', false);
    expect(states()).toEqual([[true, false], [false, false]]);
  });

  it('validates by expression, and again when the other field changes', () => {
    const form = running([
      { name: 'a', default: 'x' },
      { name: 'b', validationExpression: '$field == a', constraintMessages: { validationExpression: 'Differs' } },
    ]);
    expect(validate(form.root)).toEqual([]);
    form.set('b', 'y');
    expect(check(form.node('b'))).toBe('Differs');
    form.set('a', 'y');
    expect(form.state('b').error).toBeUndefined();
  });
});

describe('names', () => {
  it.each([
    ['sibling', 's'],
    ['unwrapped', 'u'],
    ['top', 't'],
    ['$form.p.sibling.$value', 's'],
    ['$form.sibling', undefined],
    ['$parent.$name & $name & $field.$fieldType', 'patext-input'],
    ['$qualifiedName', '$form.p.a'],
    ['sibling.$label.value & sibling.label.value', 'LL'],
    ['sibling.$visible && !sibling.$required && !sibling.$valid', true],
    ['$parent.$properties.mine', 1],
    ['twice', 'first'],
    ['flag == \'true\' && flag != \'false\' && flag == true() && flag.$checked', true],
    ['$field.constructor || $form.__proto__ || $form.$toString || $field.node', undefined],
  ])('%s is %j', (value, expected) => {
    const form = running([{ name: 'top', default: 't' }, { name: 'p', properties: { mine: 1 }, items: [
      { name: 'sibling', default: 's', label: { value: 'L' }, minLength: 2 },
      { fieldType: 'panel', items: [{ name: 'unwrapped', default: 'u' }] },
      { name: 'twice', default: 'first', dataRef: null },
      { name: 'twice', default: 'second' },
      { name: 'flag', enum: [true, false], default: true },
      { name: 'a', rules: { value } },
    ] }]);
    expect([form.state('a').value, form.problems]).toEqual([expected, []]);
  });

  it('lets $form in a fragment reach the host first, then the fragment', () => {
    const items = [{ name: 'own', default: 'o' }, { name: 'a', rules: { value: '$form.host & $form.own' } }];
    expect(running([{ name: 'host', default: 'h' }, { name: 'f', fragmentPath: '/f', items }]).data().a).toBe('ho');
  });
});

describe('repeats', () => {
  const row = [number('amount'), calculated('position', '$parent.$index')];
  const total = calculated('total', 'sum(rows[*].amount)');

  it.each([
    ['AEM\'s', { name: 'rows', repeatable: true, minOccur: 1, items: row }],
    ['the specification\'s', { name: 'rows', type: 'array', minItems: 1, items: [{ items: row }] }],
  ])('keep a total through add and remove, in %s spelling', (_, rows) => {
    const form = running([rows, total, calculated('last', 'rows[length(rows) - 1].amount')]);
    form.set('amount', 2);
    addInstance(form.node('rows'));
    form.set('amount', 3, 1);
    expect(form.data()).toEqual({ rows: [{ amount: 2, position: 0 }, { amount: 3, position: 1 }], total: 5, last: 3 });
    removeInstance(form.node('rows'), 0);
    expect(form.data()).toEqual({ rows: [{ amount: 3, position: 0 }], total: 3, last: 3 });
  });

  it('nest, take their counts from prefill, and return to their first counts on reset', () => {
    const rows = { name: 'rows', repeatable: true, minOccur: 1, items: [number('amount')] };
    const groups = { name: 'groups', repeatable: true, minOccur: 1, items: [rows, total] };
    const form = running([groups, calculated('all', 'sum(groups[*].total)')]);
    importData(form.root, { groups: [{ rows: [{ amount: 1 }, { amount: 2 }] }, { rows: [{ amount: '4' }] }] });
    expect(form.data()).toMatchObject({ groups: [{ total: 3 }, { total: 4 }], all: 7 });
    reset(form.root);
    expect(form.data()).toEqual({ groups: [{ rows: [{}], total: 0 }], all: 0 });
  });

  it('stop running the rules of a removed instance', () => {
    let runs = 0;
    const rows = { name: 'rows', repeatable: true, items: [calculated('a', 'count(n + 0)')] };
    const form = running([number('n'), rows], { functions: { count: () => (runs += 1) } });
    removeInstance(form.node('rows'));
    form.set('n', 1);
    expect(runs).toBe(1);
  });

  it('stop at 1,000 instances, and say when data has more', () => {
    const form = running([{ name: 'rows', repeatable: true, items: [{ name: 'a' }] }]);
    expect(importData(form.root, { rows: Array(1001).fill({}) })).toEqual([form.node('rows')]);
    expect(addInstance(form.node('rows'))).toBeUndefined();
    expect(form.data().rows).toHaveLength(1000);
  });
});

it('shares one value among fields that are bound to one place', () => {
  const form = running([
    { name: 'a', dataRef: '$.x', default: 'first' }, { name: 'b', dataRef: '$.x' }, { name: 'c', rules: { value: 'b' } },
  ]);
  expect(form.data()).toEqual({ x: 'first', c: 'first' });
  form.set('b', '');
  expect([form.state('a').value, form.data()]).toEqual([undefined, {}]);
});

it('binds a path through a repeat to the instance at hand', () => {
  const rows = { name: 'r', dataRef: '$.rows', repeatable: true, items: [{ name: 'f', dataRef: '$.rows.a' }] };
  const data = { rows: [{ a: 1 }, { a: 2 }] };
  expect(running([rows], { data }).data()).toEqual(data);
});

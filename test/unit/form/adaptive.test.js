import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FatalProblem } from '../../../blocks/form/definition/problems.ts';
import { exportData } from '../../../blocks/form/model/data.ts';
import { validate } from '../../../blocks/form/model/validation.ts';
import { adaptive, modelOf, outline } from './support.js';

const dataOf = (...items) => exportData(modelOf(adaptive(items)));
const nest = (depth, extra) => depth ? { name: 'p', items: [nest(depth - 1, extra)], ...extra } : { name: 'a' };

describe('reading', () => {
  it('takes children in both spellings, and walks through layout components', () => {
    const grid = { ':type': 'core/wcm/components/container/v1/container', items: [{ name: 'c' }] };
    const panel = { name: 'p', ':items': { x: { name: 'b' }, y: grid }, ':itemsOrder': ['y', 'gone', 'x', 'constructor'] };
    expect(outline(adaptive([{ name: 'a' }, panel, { fieldType: 'barcode' }]).fields)).toBe('a p(c b)');
  });

  it.each([
    [{}, 'text-input'],
    [{ type: 'integer' }, 'number-input'],
    [{ type: 'boolean' }, 'checkbox'],
    [{ enum: [1, 2, 3] }, 'drop-down'],
    [{ format: 'date' }, 'date-input'],
    [{ type: 'string', format: 'data-url' }, 'file-input'],
    [{ fieldType: 'select' }, 'drop-down'],
    [{ fieldType: 'radio', enum: [1, 2] }, 'radio-group'],
  ])('takes %j for %s', (field, fieldType) => {
    expect(adaptive([field]).fields[0].fieldType).toBe(fieldType);
  });

  it('parses what is spelled as text, and reports what it cannot', () => {
    const { fields, problems } = adaptive([{ name: 'a', minimum: '2', required: 'true', maxItems: -1, maxLength: 'long' }]);
    expect(fields[0]).toMatchObject({ minimum: 2, required: true });
    expect([fields[0].maxItems, fields[0].maxLength]).toEqual([undefined, undefined]);
    expect(problems).toEqual([{ code: 'property', found: '"long"', field: 'a', column: 'maxLength' }]);
  });

  it('takes a button that only submits or resets for a button of that type', () => {
    const clicks = ['submitForm()', ['dispatchEvent(\'reset\')']];
    const { fields } = adaptive(clicks.map((click) => ({ fieldType: 'button', events: { click } })));
    expect(fields.map(({ buttonType }) => buttonType)).toEqual(['submit', 'reset']);
  });
});

describe('limits', () => {
  it('takes 10,000 fields, 50 levels and 1,000 instances', () => {
    expect(adaptive(Array(10_000).fill({})).fields).toHaveLength(10_000);
    expect(modelOf(adaptive([nest(49, { repeatable: true })])).all()).toHaveLength(100);
    expect(dataOf({ name: 'r', repeatable: true, minOccur: 1000, items: [{}] }).r).toHaveLength(1000);
  });

  it.each([
    ['too-many-fields', Array(10_001).fill({})],
    ['too-many-fields', [nest(3, { repeatable: true, minOccur: 1000 })]],
    ['too-deep', [nest(50)]],
    ['too-deep', [nest(2000)]],
    ['too-many-instances', [nest(1, { repeatable: true, minOccur: 1001 })]],
  ])('refuses with %s', (code, items) => {
    expect(() => adaptive(items)).toThrow(code);
  });

  it('gives any JSON a form or a Problem', () => {
    const keys = 'name type fieldType enum enumNames default value minimum maximum step minItems maxItems initialItems '
      + 'minOccur repeatable dataRef pattern format label accept maxFileSize required constraintMessages properties';
    const words = fc.constantFrom(...'array object string[] number panel checkbox radio-group $ $.a a[1] #.b a date'.split(' '));
    const value = fc.oneof(words, fc.boolean(), fc.integer({ min: -2, max: 3 }), fc.jsonValue({ maxDepth: 1 }));
    const { node } = fc.letrec((tie) => ({
      node: fc.tuple(
        fc.dictionary(fc.constantFrom(...keys.split(' ')), value, { maxKeys: 8 }),
        fc.option(fc.array(tie('node'), { maxLength: 2 }), { freq: 2, maxDepth: 3 }),
      ).map(([properties, items]) => ({ ...properties, items })),
    }));
    fc.assert(fc.property(fc.array(node, { maxLength: 3 }), (items) => {
      try {
        const root = modelOf(adaptive(items));
        validate(root);
        expect(JSON.stringify(exportData(root))).toMatch(/^\{/);
      } catch (error) {
        if (!(error instanceof FatalProblem)) throw error;
      }
    }), { seed: 1, numRuns: 2000 });
  });
});

describe('data', () => {
  const field = (name, rest) => ({ name, default: name, ...rest });

  it('nests only under panels that have a type', () => {
    expect(dataOf({ name: 'p', items: [field('a')] }, { name: 'q', type: 'object', items: [field('b'), { name: 'c' }] }))
      .toEqual({ a: 'a', q: { b: 'b' } });
  });

  it('leaves out what has no name or holds no value', () => {
    expect(dataOf({ default: 1 }, field('b', { fieldType: 'button' }), field('t', { fieldType: 'plain-text' }))).toEqual({});
  });

  it('follows dataRef', () => {
    const inner = [field('a', { dataRef: '$.x."y.z"[1]' }), field('b', { dataRef: 'c.d' }), field('e', { dataRef: null })];
    const row = { name: 'r', dataRef: '$.rows', repeatable: true, items: [
      { name: 'o', type: 'object', items: [field('f', { dataRef: '#.g' })] },
    ] };
    expect(JSON.parse(JSON.stringify(dataOf({ name: 'p', type: 'object', items: inner }, row))))
      .toEqual({ x: { 'y.z': [null, 'a'] }, p: { c: { d: 'b' } }, rows: [{ o: {}, g: 'f' }] });
  });

  it('sends emptyValue for an empty field', () => {
    const items = ['undefined', 'null', ''].map((emptyValue, index) => ({ name: `f${index}`, emptyValue }));
    expect(dataOf(...items)).toStrictEqual({ f1: null, f2: '' });
  });

  it('makes arrays of both spellings of a repeat, and of a tuple', () => {
    expect(dataOf(
      { name: 'aem', repeatable: true, minOccur: 2, items: [field('a')] },
      { name: 'objects', type: 'array', minItems: 1, initialItems: 2, items: [{ items: [field('b')] }] },
      { name: 'scalars', type: 'array', minItems: 2, items: [field('c')] },
      { name: 'nested', type: 'array', minItems: 2, items: [{ type: 'array', minItems: 2, items: [field('n')] }] },
      { name: 'tuple', type: 'array', items: [field('d'), field('e')] },
    )).toEqual({
      aem: [{ a: 'a' }, { a: 'a' }],
      objects: [{ b: 'b' }, { b: 'b' }],
      scalars: ['c', 'c'],
      nested: [['n', 'n'], ['n', 'n']],
      tuple: ['d', 'e'],
    });
  });

  it('converts values to their type', () => {
    expect(dataOf(
      { name: 'n', type: 'number', default: '1.50' },
      { name: 's', type: 'string', default: 1 },
      { name: 'b', type: 'boolean', default: 'false' },
      { name: 'l', fieldType: 'checkbox-group', enum: [0, 1], default: '0' },
    )).toEqual({ n: 1.5, s: '1', b: false, l: [0] });
  });

  it('cannot reach a prototype', () => {
    const data = dataOf(field('a', { dataRef: '$.__proto__.polluted' }), field('b', { dataRef: 'constructor.prototype.x' }));
    expect(JSON.stringify(data)).toBe('{"__proto__":{"polluted":"a"},"constructor":{"prototype":{"x":"b"}}}');
    expect([{}.polluted, {}.x]).toEqual([undefined, undefined]);
  });
});

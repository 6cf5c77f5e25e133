// What the service makes of values, case by case. generated.test.js has the same promise for random forms.
import { readFile } from 'node:fs/promises';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { judge } from '../../../../service/submissions/checking/model/judge.ts';
import { makePlan } from '../../../../service/submissions/checking/model/plan.ts';
import { adaptive, block, table } from '../../form/support.js';

afterEach(() => vi.useRealTimers());

/** Gives a function from values to the fields at fault or, with none, to what is stored. */
function checker({ form }, siteCode = '') {
  const plan = makePlan({ definition: form, siteCode });
  return (data, files = []) => {
    const verdict = judge(plan, { data, files });
    return verdict.faults.length ? verdict.faults.map(({ fieldName }) => fieldName) : verdict.data;
  };
}

const number = (name, more) => ({ fieldType: 'number-input', name, ...more });
const calculated = (name, value, more) => number(name, { readOnly: true, rules: { value }, ...more });
const button = (click) => ({ fieldType: 'button', name: 'go', events: { click } });

describe('a Form table', async () => {
  const check = checker(await table(
    'Type | Label | Name | Required | Options | Show if | Calculate | Default | Visible | Read only | Valid if',
    'select | Country | country | yes | France, Germany',
    'text | Tax | tax | yes | | country = Germany',
    'number | Quantity | qty | | | | | 2 | | | qty < 10',
    'number | Price | price | | | | | 5 | no',
    'number | Total | total | | | | qty * price',
    'number | Tip | tip | | | | total / 10 | | | no',
  ));

  it.each([
    [{ country: 'France', qty: 3, total: 15, tip: 1.5 }, { country: 'France', qty: 3, total: 15, tip: 1.5 }],
    [{ country: 'France', qty: '3', price: 0, total: 1, tip: 9 }, { country: 'France', qty: 3, total: 15, tip: 9 }],
    [{ country: 'France', tax: 'unseen', __proto__: 1 }, { country: 'France', total: 0 }],
    [{ country: 'Germany' }, ['tax']],
    [{ country: 'Spain', qty: 10 }, ['country', 'qty']],
    [{ country: ['France', 'France'], qty: 'many' }, ['country', 'qty']],
    [{ country: 'Germany', tax: { nested: 1 } }, ['tax']],
  ])('given %j gives %j', (data, expected) => expect(check(data)).toEqual(expected));

  it('refuses an option that another answer does not offer', async () => {
    const cities = checker(await table(
      'Type | Label | Options | Depends on', 'select | Country | France, Spain', 'select | City | France: Paris; Spain: Vigo | Country',
    ));
    expect([cities({ country: 'Spain', city: 'Vigo' }), cities({ country: 'Spain', city: 'Paris' })])
      .toEqual([{ country: 'Spain', city: 'Vigo' }, ['city']]);
  });

  it('takes today as it is anywhere on earth', async () => {
    vi.useFakeTimers({ now: new Date('2030-06-15T00:30Z') });
    const dated = checker(await table(
      'Type | Label | Valid if | Calculate', 'date | Start | start >= today', 'date | Due | | TODAY() + 1', 'text | At | | NOW()',
    ));
    for (const [start, due] of [['2030-06-14', '2030-06-15'], ['2030-06-16', '2030-06-17']]) {
      expect(dated({ start, due, at: 'then' })).toEqual({ start, due, at: 'then' });
    }
    expect([dated({ start: '2030-06-12' }), dated({ due: '2031-01-01' })]).toEqual([['start'], { due: '2030-06-16' }]);
  });
});

describe('a repeat', () => {
  const rows = { name: 'rows', repeatable: true, minOccur: 1, maxOccur: 3, items: [number('n', { required: true })] };
  const check = checker(adaptive([rows, calculated('sum', 'sum(rows[*].n)')]));

  it.each([
    [{ rows: [{ n: 2 }, { n: 3, x: 1 }], sum: 0 }, { rows: [{ n: 2 }, { n: 3 }], sum: 5 }],
    [{ 'rows[0][n]': '2', 'rows[1][n]': '3' }, { rows: [{ n: 2 }, { n: 3 }], sum: 5 }],
    [{ rows: [{ n: 2 }, {}] }, ['rows[1].n']],
    [{ rows: 'none' }, ['rows[0].n']],
    [{}, ['rows[0].n']],
    [{ rows: Array(4).fill({ n: 1 }) }, ['rows']],
    [{ rows: Array(5000).fill({ n: 1 }) }, ['rows']],
  ])('case %#', (data, expected) => expect(check(data)).toEqual(expected));
});

describe('a file', () => {
  const check = checker(adaptive([{ fieldType: 'file-input', name: 'cv', required: true, accept: 'application/pdf', maxFileSize: '1KB' }]));
  const cv = { name: 'a.pdf', mediaType: 'application/pdf', size: 9 };

  it('is judged by what came, and not by its description', () => {
    expect(check({ cv }, [{ field: 'cv', ...cv }])).toEqual({ cv });
    expect(check({ cv })).toEqual(['cv']);
    for (const lie of [{ size: 2000 }, { mediaType: 'text/html' }]) expect(check({ cv }, [{ field: 'cv', ...cv, ...lie }])).toEqual(['cv']);
    expect(check({ cv }, Array.from({ length: 2 }, () => ({ field: 'cv', ...cv })))).toEqual(['cv']);
    expect(check({ cv: { ...cv, asset: '/content/dam/other' } }, [{ field: 'cv', ...cv }])).toEqual({ cv });
  });
});

describe('an Adaptive Form', () => {
  const needed = { name: 'a', required: true };
  const other = { name: 'other', required: true };
  const setOnA = (properties) => button(`dispatchEvent($form.a, 'custom:setProperty', ${properties})`);

  it.each([
    ['hide it', [needed, setOnA('{visible: false()}')], {}],
    ['hide its panel', [{ items: [needed], events: { 'custom:x': '{visible: false()}' } }], {}],
    ['disable it', [{ ...needed, events: { initialize: 'if(other, {enabled: false()}, {})' } }], {}],
    ['give it a reply\'s options', [{ name: 'a', enum: [1, 2, 3], enforceEnum: true }, setOnA('{enum: $event.payload.body}')], { a: 7 }],
    ['give it a whole reply', [{ ...needed, events: { 'custom:reply': '$event.payload.body' } }], {}],
    ['overwrite its calculation', [calculated('a', '1'), setOnA('{value: 2}')], { a: 2 }],
    ['unlock its calculation', [calculated('a', '1'), setOnA('{readOnly: false()}')], { a: 2 }],
    ['import data', [calculated('a', '1'), button('importData({a: 2})')], { a: 2 }],
    ['set a variable that shows it', [{ ...needed, rules: { visible: '!getVariable(\'hide\')' } }], {}],
    ['move a rule\'s input', [{ name: 'a' }, { ...needed, name: 'b', rules: { visible: 'a.$visible' } }, setOnA('{visible: 0}')], {}],
    ['close its dialog', [{ ':type': 'modal', items: [needed], rules: { visible: 'true()' } }], {}],
  ])('may %s, and the rest is still checked', (_, items, data) => {
    const check = checker(adaptive([...items, other]));
    expect([check({ ...data, other: 'x' }), check(data)]).toEqual([{ ...data, other: 'x' }, ['other']]);
  });

  it('is checked in all that its handlers do not touch', () => {
    const check = checker(adaptive([{ ...needed, maxLength: 2 }, setOnA('{required: false(), label: \'A\'}'), button('submitForm()')]));
    expect([check({}), check({ a: 'long' })]).toEqual([{}, ['a']]);
  });

  it('keeps what depends on a field that is not sent, and recomputes what a constant gives', () => {
    const check = checker(adaptive([
      number('typed', { dataRef: null, required: true }),
      number('rate', { dataRef: null, visible: false, default: 3 }),
      calculated('twice', 'rate * 2', { dataRef: null }),
      calculated('known', 'twice + 1'),
      calculated('unknown', 'typed + 1'),
      { ...needed, rules: { visible: '!typed' } },
    ]));
    expect(check({ known: 0, unknown: 42, typed: 1 })).toEqual({ known: 7, unknown: 42 });
  });

  it('keeps what depends on a hidden value that was dropped', () => {
    const read = adaptive([number('n', { rules: { visible: 'show' } }), { name: 'show' }, calculated('twice', 'n * 2')]);
    read.form.settings.hiddenValues = 'drop';
    const check = checker(read);
    expect([check({ twice: 8 }), check({ show: 'y', twice: 8 })]).toEqual([{ twice: 8 }, { show: 'y', twice: 0 }]);
  });

  it.each([
    ['submitForm({}, true())', false],
    ['submitForm(\'done\', \'failed\', \'application/json\')', false],
    ['submitForm({}, false())', true],
    ['submitForm({token: a})', true],
    ['submitForm(\'done\', \'failed\', \'application/json\', a)', true],
  ])('with %s may send anything: %s', (click, expected) => {
    expect(makePlan({ definition: adaptive([needed, button(click)]).form, siteCode: '' }).effects.sendsAnything).toBe(expected);
  });

  it('is not held to its rules where the site\'s functions may have changed it', () => {
    const read = adaptive([needed, calculated('b', 'abs(1)')]);
    expect(checker(read, 'export const twice = (n) => n * 2;')({ b: 5 })).toEqual(['a']);
    expect(checker(read, 'export function abs() { return 5; }')({ a: 'x', b: 5 })).toEqual({ a: 'x', b: 5 });
    expect(checker(read, 'export const hide = (f, g) => g.functions.setProperty(f, {});')({ b: 5, c: 1 })).toEqual({ b: 5 });
  });

  it('such as the sample loan keeps what its own function gave, and works out the rest', async () => {
    const read = (path) => readFile(new URL(`../../../../${path}`, import.meta.url), 'utf8');
    const { items, ...root } = JSON.parse(await read('content/forms/loan.json'));
    const check = checker(adaptive(items, root), await read('scripts/form-functions.js'));
    const data = {
      loan: { purpose: 'car', amount: 20_000, years: 7, rate: 0, monthly: 300, total: 1 },
      applicant: { name: 'A', born: '1990-01-01', email: 'a@example.com', country: 'DE' },
      finances: { incomes: [{ source: 'Rent', amount: 600 }] },
      accepted: true,
      signature: 'A',
    };
    expect(check(data)).toMatchObject({ loan: { rate: 0.059, monthly: 300, total: 25_200 }, finances: { income: 600, share: 0.5 } });
    expect(check({ ...data, loan: { ...data.loan, years: 8 }, applicant: { ...data.applicant, born: '2999-01-01' }, accepted: false }))
      .toEqual(['loan.years', 'applicant.born', 'accepted']);
  });
});

describe('a sheet', () => {
  const sheet = async (dialect, data) => checker(await block(['[Form](/f.json)', `dialect | ${dialect}`], { '/f.json': { data } }));
  const GUESTS = [
    { Type: 'fieldset', Name: 'guests', Label: 'Guests', Repeatable: 'true' },
    { Type: 'text', Name: 'who', Label: 'Who', Fieldset: 'guests', Required: 'true' },
    { Type: 'number', Name: 'age', Label: 'Age', Fieldset: 'guests', Min: '1' },
    { Type: 'number', Name: 'sum', Label: 'Sum', Calculate: 'SUM(age)' },
  ];

  it('is stored in its dialect\'s shapes', async () => {
    const check = await sheet('milo', [
      { Type: 'checkbox-group', Name: 'tags', Label: 'Tags', Options: 'a, b\nc\nd' },
      { Type: 'text', Name: 'note', Label: 'Note' },
    ]);
    const data = { timestamp: '2030-01-01T00:00:00.000Z', tags: 'd, a, b', note: '' };
    expect([check({ ...data, other: 'x' }), check({ tags: 'a' })]).toEqual([data, ['tags']]);
  });

  it('has a joined repeat taken apart, unless its commas make that ambiguous', async () => {
    const check = await sheet('adaptive-doc', GUESTS);
    expect(check({ who: 'A,B', age: '2,3', sum: '0' })).toEqual({ who: 'A,B', age: '2,3', sum: '5' });
    expect(check({ who: 'A,', age: '0,3' })).toEqual(['guests[0].age', 'guests[1].who']);
    expect(check({ who: 'A, Jr', age: '2', sum: '2' })).toEqual({ who: 'A, Jr', age: '2', sum: '2' });
    expect(check({ who: 'A, Jr,B', age: '2,3', sum: '5' })).toEqual({ who: 'A, Jr,B', age: '2,3', sum: '5' });
  });
});

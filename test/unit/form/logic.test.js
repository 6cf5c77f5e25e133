import { describe, expect, it } from 'vitest';
import { addInstance, removeInstance } from '../../../blocks/form/model/instances.ts';
import { withLogic } from './logic-support.js';

const FIELDS = [
  'select | country | Country | France, Germany, United Kingdom, Trinidad and Tobago, Côte d\'Ivoire, Korea (South)',
  'number | age | Your age:',
  'checkbox | consent | I agree',
  'checkbox | topics | Topics | Rock, Pop, Other, Other music',
  'tel | phone | Phone',
  'text | city | City',
  'select | size | Size | 9, 10, 100 | Small, Medium, Large',
  'radio | answer | Answer | Yes, No, Not sure, Checked in, 18-24, R&D, age',
  'date | start | Start',
  'time | arrival | Arrival',
  'month | expiry | Expiry',
  'text | first name | First',
  'text | last-name | Last',
  'text | 国 | 国名',
  'number | उम्र | आयु',
  'checkbox | wrap | Gift wrap | | | 2.5',
  'password | secret | Password',
  'password | again | Again',
  'file | cv | CV',
  'text | out | Result',
];

describe('everyday words', () => {
  const ROWS = [
    'number | | Age', 'number | | Qty', 'number | | Unit price', 'text | | Status', 'text | out | Out',
    'select | source | How did you hear of us? | Radio, Other',
  ];

  it.each([
    ['Age is under 18', 'age', 17, 18],
    ['Age is over 18', 'age', 19, 18],
    ['Age is not below 18', 'age', 18, 17],
    ['Age is at least 18', 'age', 18, 17],
    ['Age is at most 18', 'age', 18, 19],
    ['Age is between 60 and 70', 'age', 70, 71],
    ['Age is between 60 and 70 and Qty is empty', 'age', 60, 59],
    ['Age is not between 60 and 70', 'age', 59, 65],
    ['Status is under 18', 'status', '9', '20'],
    ['Status is under review', 'status', 'Under review', 'a'],
    ['Status = $5', 'status', '$5', '5'],
    ['Status = 2 x 4', 'status', '2 x 4', '8'],
    ['How did you hear of us? = Other', 'source', 'Other', 'Radio'],
  ])('%s', async (text, name, ...answers) => {
    const { problems, set, state } = await withLogic(ROWS, { 'out.visible': text });
    const results = answers.map((answer) => {
      set(name, answer);
      return state('out').visible;
    });
    expect([results, problems]).toEqual([[true, false], []]);
  });

  it.each([['Qty * $5', 15], ['Qty x Unit price', 6], ['Qty X 2.5 € + £1', 8.5]])('%s is %s', async (text, value) => {
    const { problems, state } = await withLogic(ROWS, { 'age.value': text }, { data: { qty: 3, unit_price: 2 } });
    expect([state('age').value, problems]).toEqual([value, []]);
  });

  it('asks for the other end of "between"', async () => {
    expect((await withLogic(ROWS, { 'out.visible': 'Age is between 60' })).problems).toMatchObject([{ code: 'logic-between' }]);
  });
});

describe('a condition', () => {
  // Each has the answers that make it hold, and then those that do not.
  it.each([
    ['country = Germany', { country: 'Germany' }, { country: 'France' }, {}],
    ['COUNTRY is germany', { country: 'Germany' }, {}],
    ['country == \'Germany\' && age > 1 || !consent', { country: 'Germany', age: 2, consent: 'on' }, { consent: 'on' }],
    ['country is not Germany', {}, { country: 'Germany' }],
    ['country isn’t Germany', { country: 'France' }, { country: 'Germany' }],
    ['country ≠ “Germany”', { country: 'France' }, { country: 'Germany' }],
    ['country <> „Germany“', { country: 'France' }, { country: 'Germany' }],
    ['"Germany" = country', { country: 'Germany' }, {}],
    ['country\u00a0=\u00a0United\u00a0 Kingdom\u200b', { country: 'United Kingdom' }, { country: 'France' }],
    ['country = Trinidad and Tobago and age > 1', { country: 'Trinidad and Tobago', age: 2 }, { country: 'Trinidad and Tobago' }],
    ['country = Côte d’Ivoire', { country: 'Côte d\'Ivoire' }, {}],
    ['(country = Korea (South))', { country: 'Korea (South)' }, {}],
    ['country = France or Germany', { country: 'Germany' }, { country: 'United Kingdom' }],
    ['country is not France, Germany or United Kingdom', { country: 'Korea (South)' }, { country: 'Germany' }],
    ['country = "France" or “Germany” and age > 1', { country: 'Germany', age: 2 }, { country: 'France' }, { age: 2 }],
    ['country is not France, Germany, or United Kingdom', {}, { country: 'United Kingdom' }],
    ['age = 1 or 2 or -3', { age: -3 }, { age: 3 }],
    ['age = 1 or 2 < size', { size: '9' }, { age: 2 }],
    ['city is not "a" or "b and c"', { city: 'c' }, { city: 'b and c' }],
    ['country contains united', { country: 'United Kingdom' }, { country: 'France' }],
    ['age >= 18 and consent is checked', { age: 18, consent: 'on' }, { age: 17, consent: 'on' }, { age: 18 }],
    ['age ≥ 18 AND age ≤ 65', { age: 65 }, { age: 66 }],
    ['age is at least 18', { age: 18 }, { age: 17 }],
    ['age is not greater than 18', { age: 18 }, { age: 19 }],
    ['age < 18', { age: 0 }, {}, { age: 'abc' }],
    ['age = 0', { age: 0 }, {}],
    ['age > –5', { age: -4 }, { age: -5 }],
    ['18 <= [your age]', { age: 18 }, {}],
    ['age × 2 ÷ 4 > 5', { age: 11 }, { age: 10 }],
    ['age > 10 or age < 5 and consent', { age: 11 }, { age: 4 }],
    ['(age > 10 or age < 5) and consent', { age: 4, consent: 'on' }, { age: 11 }],
    ['not age > 10 and not (consent)', { age: 10 }, { age: 10, consent: 'on' }, { age: 11 }],
    ['1 / age > 0 or consent', { consent: 'on' }, {}],
    ['consent', { consent: 'on' }, {}],
    ['consent = yes', { consent: 'on' }, {}],
    ['consent = "true"', { consent: 'on' }, {}],
    ['consent is no', {}, { consent: 'on' }],
    ['[I agree] is not checked', {}, { consent: 'on' }],
    ['consent is unticked', {}, { consent: 'on' }],
    ['consent is empty', {}, { consent: 'on' }],
    ['wrap > 2', { wrap: '2.5' }, {}],
    ['topics includes Other', { topics: ['Rock', 'Other'] }, { topics: ['Other music'] }, {}],
    ['topics contains Other', { topics: ['Other'] }, { topics: ['Other music'] }],
    ['topics = Pop', { topics: ['Rock', 'Pop'] }, { topics: ['Rock'] }],
    ['topics does not include Pop', {}, { topics: ['Rock', 'Pop'] }],
    ['topics excludes Pop or Rock', { topics: ['Other'] }, { topics: ['Rock'] }],
    ['COUNTA(topics) >= 2', { topics: ['Rock', 'Pop'] }, { topics: ['Rock'] }, {}],
    ['phone is empty', { phone: ' ' }, { phone: '0' }],
    ['phone is not empty', { phone: '0' }, {}],
    ['phone = ""', {}, { phone: '1' }],
    ['phone = 555-1234', { phone: '555-1234' }, { phone: '-679' }],
    ['phone = 0123', { phone: '0123' }, { phone: '123' }],
    ['phone starts with +44', { phone: '+44 20' }, { phone: '44 20' }],
    ['city = New York', { city: ' new  YORK ' }, { city: 'York' }],
    ['city = 10 Downing Street or age = 1', { city: '10 downing street' }, { city: '10' }],
    ['city = Stratford–upon–Avon', { city: 'stratford-upon-avon' }, {}],
    ['city = age group', { city: 'Age group' }, { age: 1, city: '1' }],
    ['city = "age"', { city: 'age' }, { age: 1, city: '1' }],
    ['city = "Say ""hi"""', { city: 'say "hi"' }, {}],
    ['city ends with @example.com', { city: 'a@Example.com' }, { city: 'a@example.com.au' }],
    ['city = OR', { city: 'or' }, {}],
    ['city = Zürich', { city: 'ZU\u0308RICH' }, { city: 'Zurich' }],
    ['LEFT(city, 2) = DE', { city: 'de-1' }, { city: 'fr-1' }],
    ['size > 9', { size: '10' }, { size: '9' }, {}],
    ['size = 10.0', { size: '10' }, { size: '100' }],
    ['size = Medium', { size: '10' }, { size: '9' }],
    ['size >= medium', { size: '100' }, { size: '9' }],
    ['size = age', { size: '10', age: 10 }, { size: '10', age: 9 }],
    ['answer', { answer: 'Yes' }, { answer: 'No' }, {}],
    ['answer is Not sure', { answer: 'Not sure' }, { answer: 'Yes' }],
    ['answer is not Not sure', { answer: 'Yes' }, { answer: 'Not sure' }],
    ['answer is Checked in', { answer: 'Checked in' }, { answer: 'Yes' }],
    ['answer = 18 – 24', { answer: '18-24' }, {}],
    ['answer = R&D', { answer: 'R&D' }, {}],
    ['answer = age', { answer: 'age' }, {}],
    ['answer = Yes or age > 1', { age: 2 }, { answer: 'age' }],
    ['start > 2030-01-31', { start: '2030-02-01' }, { start: '2030-01-31' }, {}],
    ['start is before today', { start: '2001-01-01' }, { start: '2999-01-01' }, {}],
    ['today - start > 30', { start: '2001-01-01' }, {}],
    ['start = 2030-01-31 + 1', { start: '2030-02-01' }, {}],
    ['arrival >= 9:30', { arrival: '10:00' }, { arrival: '09:29' }],
    ['expiry >= 2030-05', { expiry: '2030-05' }, { expiry: '2030-04' }],
    ['First Name = last-name', { 'first name': 'Jo', 'last-name': 'jo' }, { 'first name': 'Jo' }],
    ['last–name is filled in', { 'last-name': 'x' }, {}],
    ['国＝日本', { 国: '日本' }, { 国: '中国' }],
    ['[国名] = 「日本」 and उम्र > ５', { 国: '日本', उम्र: 6 }, { 国: '日本', उम्र: 5 }],
    ['again = secret', { again: 'Abc', secret: 'Abc' }, { again: 'abc', secret: 'Abc' }],
    ['cv ends with .pdf', { cv: new File([], 'a.PDF') }, { cv: new File([], 'a.png') }, {}],
    ['=F3<18', {}, { age: 18 }],
    ['=$A$2="germany"', { country: 'Germany' }, {}],
    ['=IF(F4=TRUE(),TRUE(),FALSE())', { consent: 'on' }, {}],
    ['=AND(F4, age>1)', { consent: 'on', age: 2 }, { age: 2 }],
    ['=F5<>"Pop"', { topics: ['Rock'] }, { topics: ['Rock', 'Pop'] }],
    ['=F8="10"', { size: '10' }, {}],
    ['=1/F3>0', { age: 1 }, {}],
  ])('%s', async (text, ...cases) => {
    for (const answers of cases) {
      const form = await withLogic(FIELDS, { 'out.visible': text });
      for (const [name, value] of Object.entries(answers)) form.set(name, value);
      expect(form.problems).toEqual([]);
      expect(form.state('out').visible, JSON.stringify(answers)).toBe(answers === cases[0]);
    }
  });

  it('sets whether a field is required, and whether it is valid', async () => {
    const form = await withLogic(FIELDS, { 'out.required': 'topics includes Other', 'age.validationExpression': 'age < 120' });
    form.set('age', 130);
    expect([form.state('out').required, form.state('age').validationExpression]).toEqual([false, false]);
    form.set('age', 30);
    form.set('topics', ['Other']);
    expect([form.state('out').required, form.state('age').validationExpression]).toEqual([true, true]);
  });

  it('matches the values and names of options that come later', async () => {
    const rows = ['select | country | Country | x, y', 'number | age | Age', 'text | out | Out'];
    const logic = { 'out.visible': 'country = Trinidad and Tobago and age > 1 or country = Spain or fr' };
    const form = await withLogic(rows, logic, { prepare: (_, find) => find('country').enum = [] });
    form.node('country').set('enum', ['TT', 'FR', 'DE']);
    form.node('country').set('enumNames', ['Trinidad and Tobago', 'France', 'Germany']);
    const shown = (country, age) => {
      form.set('country', country);
      form.set('age', age);
      return form.state('out').visible;
    };
    expect([shown('TT', 2), shown('TT', 1), shown('FR', 1), shown('DE', 2)]).toEqual([true, false, true, false]);
  });

  it('shows and hides a step', async () => {
    const rows = ['step | one | One', 'number | age | Age', 'step | two | Age', 'text | job | Job'];
    const form = await withLogic(rows, { 'two.visible': '[Age] >= 18' });
    expect(form.node('job').isShown).toBe(false);
    form.set('age', 18);
    expect(form.node('job').isShown).toBe(true);
  });
});

describe('a comparison that a sheet holds as data', () => {
  it.each([
    [{ controller: 'age', operator: '>', value: '10' }, { age: 11 }, { age: 9 }, {}],
    [{ controller: 'age', operator: '!=', value: '10' }, {}, { age: 10 }],
    [{ controller: 'age', operator: '<', value: '10', emptyMatches: true }, {}, { age: 10 }],
    [{ controller: 'age', operator: '<', value: '10', emptyMatches: true, negate: true }, { age: 10 }, { age: 9 }, {}],
    [{ controller: 'topics', operator: 'includes', value: 'Pop' }, { topics: ['Pop'] }, {}],
    [{ controller: 'topics', operator: 'excludes', value: 'Pop' }, { topics: ['Rock'] }, { topics: ['Pop'] }],
    [{ controller: 'city', operator: '=', value: 'age or "more"' }, { city: 'age or "more"' }, {}],
    [{ controller: 'consent', operator: '=', value: 'true' }, { consent: 'on' }, {}],
  ])('%j', async (comparison, ...cases) => {
    for (const data of cases) {
      const form = await withLogic(FIELDS, { 'out.visible': comparison }, { data });
      expect([form.problems, form.state('out').visible]).toEqual([[], data === cases[0]]);
    }
  });

  it('must hold together with another condition on the same property', async () => {
    const logic = { 'out.visible': 'consent', 'out.visible.2': { controller: 'age', operator: '>', value: '1' } };
    const shown = async (data) => (await withLogic(FIELDS, logic, { data })).state('out').visible;
    expect([await shown({ age: 2 }), await shown({ consent: 'on' }), await shown({ age: 2, consent: 'on' })])
      .toEqual([false, false, true]);
  });
});

describe('a calculation', () => {
  it.each([
    ['number', 'age * 1.1', { age: 3 }, 3.3],
    ['number', 'age * 2', {}, 0],
    ['number', '100.1 - age', { age: 100 }, 0.1],
    ['number', '10 / age', { age: 0 }, undefined],
    ['number', 'age + 1', { age: 'abc' }, undefined],
    ['number', 'size + wrap + consent', { size: '10', wrap: '2.5', consent: 'on' }, 13.5],
    ['number', 'age * 20%', { age: 50 }, 10],
    ['number', 'IF(country = Germany, 19, 20)', { country: 'Germany' }, 19],
    ['number', 'IF(age > 1; 1,5; 2)', { age: 2 }, 1.5],
    ['number', '=IF(F3="","",F3)', {}, undefined],
    ['number', '=SUM(F3:F8)', { age: 1, city: 'Rome', size: '10' }, 11],
    ['number', 'start - 2030-01-01', { start: '2030-01-31' }, 30],
    ['number', 'DATEDIF(start, 2030-01-01, "Y")', {}, undefined],
    ['number', '(arrival - 9:00) * 24', { arrival: '17:30' }, 8.5],
    ['text', 'first name & " " & [Last]', { 'first name': 'Ada', 'last-name': 'L' }, 'Ada L'],
    ['text', '"From 9–5 “sharp”"', {}, 'From 9–5 “sharp”'],
    ['text', 'topics', { topics: ['Rock', 'Pop'] }, 'Rock, Pop'],
    ['text', 'phone', { phone: '007' }, '007'],
    ['text', 'age > 1', { age: 2 }, 'TRUE'],
    ['text', 'age + 0.2', { age: 0.1 }, '0.3'],
    ['text', '"Due " & start + 30', { start: '2030-01-31' }, 'Due 2030-03-02'],
    ['text', 'MAX(start, 2030-01-01)', { start: '2029-01-31' }, '2030-01-01'],
    ['text', 'start + arrival', { start: '2030-01-31', arrival: '17:30' }, '2030-01-31 17:30'],
    ['hidden', 'age * 2', { age: 2 }, 4],
    ['date', 'start + 30', { start: '2030-01-31' }, '2030-03-02'],
    ['date', 'start + 30', {}, undefined],
    ['date', '45658', {}, '2025-01-01'],
    ['datetime', 'start + arrival', { start: '2030-01-31', arrival: '17:30' }, '2030-01-31T17:30'],
    ['time', 'arrival + 1:45', { arrival: '23:00' }, '00:45'],
    ['month', 'EDATE(start, 12)', { start: '2030-01-31' }, '2031-01'],
    ['checkbox', 'age >= 18', { age: 18 }, 'on'],
    ['checkbox', 'age >= 18', { age: 17 }, undefined],
  ])('in a %s field: %s', async (type, text, data, expected) => {
    const form = await withLogic([...FIELDS, `${type} | total | Total`], { 'total.value': text }, { data });
    expect([form.problems, form.state('total').value]).toEqual([[], expected]);
  });

  it('makes its field read-only, unless the author said otherwise', async () => {
    const form = await withLogic(['number | a | A', 'number | b | B | | | | | | | no'], { 'a.value': '1', 'b.value': '2' });
    expect([form.state('a').readOnly, form.state('b').readOnly]).toEqual([true, false]);
  });

  it('adds up the choices of a group', async () => {
    const rows = ['checkbox | extras | Extras | 5, 7, 9', 'number | total | Total'];
    const form = await withLogic(rows, { 'total.value': '100 + extras' }, { data: { extras: ['5', '9'] } });
    expect(form.state('total').value).toBe(114);
  });

  it('sets other properties', async () => {
    const form = await withLogic(FIELDS, {
      'out.label': '="Hello " & city', 'start.minimum': '2030-01-01 + age', 'out.maxLength': 'age * 2', 'size.enum': '=F3:F3',
    }, { data: { city: 'Rome', age: 3 } });
    expect([form.problems, form.state('out').label.value, form.state('start').minimum, form.state('out').maxLength])
      .toEqual([[], 'Hello Rome', '2030-01-04', 6]);
    expect(form.state('size').enum).toEqual(['3']);
  });

  it('prefers a field named like a cell to the cell', async () => {
    const rows = ['number | a | A | | | 1', 'number | q2 | Q | | | 5', 'number | total | Total'];
    expect((await withLogic(rows, { 'total.value': '=q2*10+$Q$2' })).state('total').value).toBe(51);
  });

  it('follows a chain of a thousand fields, written last first', async () => {
    const names = Array.from({ length: 1000 }, (_, index) => `n_${index}`);
    const logic = Object.fromEntries(names.slice(1).map((name, index) => [`${names[index]}.value`, `${name} + 1`]));
    const form = await withLogic(names.map((name) => `number | ${name} | N`), logic);
    form.set('n_999', 1);
    expect([form.problems, form.state('n_0').value]).toEqual([[], 1000]);
  });
});

describe('in repeats', () => {
  const ORDER = [
    'checkbox | wanted | Wanted | | | | | | |',
    'fieldset | orders | Orders | | | | | yes',
    'number | rate | Rate | | | | orders',
    'hidden | fee | | | | 1 | orders',
    'number | subtotal | Subtotal | | | | orders',
    'fieldset | lines | Lines | | | | orders | yes',
    'select | kind | Kind | Adult, Child | | | lines',
    'number | amount | Amount | | | | lines',
    'number | cost | Cost | | | | lines',
    'number | total | Total',
  ];
  const data = {
    orders: [
      { rate: 10, lines: [{ kind: 'Adult', amount: 2 }, { kind: 'Child', amount: 3 }] },
      { rate: 100, lines: [{ kind: 'Child' }, { kind: 'Child', amount: 4 }] },
    ],
  };

  it('a name means this instance inside, and all instances outside', async () => {
    const logic = { 'cost.value': 'amount * rate', 'subtotal.value': 'SUM(cost)', 'total.value': 'SUM(cost)' };
    const form = await withLogic(ORDER, logic, { data });
    const totals = () => [form.state('subtotal').value, form.state('subtotal', 1).value, form.state('total').value];
    expect(totals()).toEqual([50, 400, 450]);
    addInstance(form.node('lines'));
    form.set('amount', 1, 2);
    expect(totals()).toEqual([60, 400, 460]);
    removeInstance(form.node('lines'), 0);
    expect(totals()).toEqual([40, 400, 440]);
  });

  it.each([
    ['SUM(amount * rate)', 450],
    ['=SUM(F9)', 9],
    ['SUM(IF(kind = Child and amount > 3, amount, 0))', 4],
    ['SUMIF(kind, "Child", amount)', 7],
    ['SUMPRODUCT((kind <> Adult) * amount)', 7],
    ['COUNT(amount)', 3],
    ['AVERAGE(amount)', 3],
    ['COUNT(lines)', 4],
    ['[Orders] * 10', 20],
    ['IF(kind includes Adult, 1, 0)', 1],
    ['IF(kind is not Adult, 1, 0)', 0],
    ['IF(amount is empty, 1, 0)', 0],
    ['IF(AND(amount > 1), 1, 0)', 0],
  ])('%s', async (text, expected) => {
    const form = await withLogic(ORDER, { 'total.value': text }, { data });
    expect([form.problems, form.state('total').value]).toEqual([[], expected]);
  });

  it('a condition on the fieldset hides the whole repeat, which then has no instances', async () => {
    const form = await withLogic(ORDER, { 'orders.visible': 'wanted', 'total.value': 'SUM(fee) + orders' }, { data });
    expect([form.node('orders').isRepeat, form.state('orders').visible, form.state('total').value]).toEqual([true, false, 0]);
    form.set('wanted', 'on');
    expect(form.state('total').value).toBe(4);
  });

  it('a number field cannot take a list', async () => {
    const { problems } = await withLogic(ORDER, { 'total.value': 'amount * rate' });
    expect(problems.map(({ code }) => code)).toEqual(['logic-list']);
  });
});

describe('a hidden field', () => {
  const ROWS = [
    'checkbox | a | A',
    'fieldset | group | Group',
    'number | b | B | | | | group',
    'hidden | fee | | | | 100 | group',
    'number | c | C',
    'number | rate | Rate | | | 2 | | | no',
    'number | helper | Helper | | | | | | no',
    'number | total | Total',
  ];
  const LOGIC = { 'group.visible': 'a', 'c.visible': 'b > 1', 'helper.value': '(b + c) * rate', 'total.value': 'helper + fee' };
  const data = { a: 'on', b: 2, c: 3 };

  it('counts as empty, while helpers and fields of type hidden still count', async () => {
    const form = await withLogic(ROWS, LOGIC, { data });
    expect(form.state('total').value).toBe(110);
    form.set('a', undefined);
    expect([form.state('c').visible, form.state('total').value]).toEqual([false, 100]);
    form.set('a', 'on');
    expect(form.state('total').value).toBe(110);
  });

  it('counts when hidden values are kept', async () => {
    const form = await withLogic(ROWS, LOGIC, { data, prepare: ({ settings }) => settings.hiddenValues = 'keep' });
    form.set('a', undefined);
    expect([form.state('c').visible, form.state('total').value]).toEqual([true, 110]);
  });

  it('is no helper when a rule can show it', async () => {
    const form = await withLogic(ROWS, { 'total.value': 'rate + 1', 'rate.visible': 'a' });
    expect(form.state('total').value).toBe(1);
  });

  it.each([[{}], [{ a: undefined }], [{ b: 1 }]])('leaves the same results to what is sent alone: %j', async (edits) => {
    const form = await withLogic(ROWS, LOGIC, { data });
    for (const [name, value] of Object.entries(edits)) form.set(name, value);
    const { total, ...sent } = form.data();
    expect((await withLogic(ROWS, LOGIC, { data: sent })).data()).toEqual({ ...sent, total });
  });
});

describe('the rules', () => {
  it('are plain JSON', async () => {
    const { form } = await withLogic(FIELDS, { 'out.value': '=IF(F3>-0,,SUM(F3:F8))&consent' });
    const { rules } = form.items.find(({ name }) => name === 'out');
    expect(JSON.parse(JSON.stringify(rules))).toStrictEqual(rules);
  });
});

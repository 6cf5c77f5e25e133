import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { signatures } from '../../../blocks/form/definition/logic/signatures.ts';
import { describe as describeProblem } from '../../../blocks/form/definition/wording/index.ts';
import { RULE_FAULTS } from '../../../blocks/form/definition/wording/logic.ts';
import { withLogic } from './logic-support.js';

const FIELDS = [
  'select | country | Country | France, Germany | | France',
  'number | age | Age | | | 3',
  'heading | title | Title',
  'checkbox | consent | Agree',
  'date | start | Day | | | 2030-01-31',
  'text | city | Place | | | Rome',
  'text | town | Place',
  'number | q3 | Third',
  'fieldset | rows | Rows | | | | | yes',
  'checkbox | topics | Topics | Rock, Pop | | Rock, Pop | rows',
  'button | go | Go',
  'text | out | Result | | | | | | no',
];

const faults = ({ problems }) => problems.map(({ code, found }) => [code, found]);

describe('a cell that cannot be a rule', () => {
  it.each([
    ['> 5', 'logic-start', '> 5'],
    ['age >', 'logic-value', 'age >'],
    ['age > 1 and', 'logic-value', 'age > 1 and'],
    ['city =', 'logic-value', 'city ='],
    ['=', 'logic-value', '='],
    ['age > 1 or 2', 'logic-lone', '2'],
    ['city = "a" and "b"', 'logic-lone', 'b'],
    ['age = 1,000', 'logic-operator', ',000'],
    ['age 18', 'logic-operator', '18'],
    ['age > 1,000', 'logic-operator', ',000'],
    ['1 < age < 5', 'logic-operator', '< 5'],
    ['city = Rome & age = 3', 'logic-name', 'Rome'],
    ['age > 1)', 'logic-operator', ')'],
    ['IF(age > 1; 1, 2)', 'logic-operator', ', 2)'],
    ['(age > 1', 'logic-bracket', '(age > 1'],
    ['[Age > 1', 'logic-bracket', '[Age > 1'],
    ['city = “Rome', 'logic-quote', '“Rome'],
    ['contry = Germany', 'logic-name', 'contry'],
    ['home town is empty', 'logic-name', 'home town'],
    ['[Agee] > 1', 'logic-name', 'Agee'],
    ['age > eighteen', 'logic-name', 'eighteen'],
    ['age = eighteen', 'logic-name', 'eighteen'],
    ['city = Rome and consnet', 'logic-name', 'consnet'],
    ['city = agee * 2', 'logic-name', 'agee'],
    ['F3 > 1', 'logic-name', 'F3'],
    ['=city=Rome', 'logic-name', 'Rome'],
    ['constructor = 1', 'logic-name', 'constructor'],
    ['[Place] = Rome', 'logic-label', 'Place'],
    ['=Q3>1', 'logic-label', 'Q3'],
    ['=F1>1', 'logic-row', 'F1'],
    ['=F12>1', 'logic-row', 'F12'],
    ['=SUM(F50:F60)', 'logic-row', 'F50:F60'],
    ['SUMM(age) > 1', 'logic-function', 'SUMM'],
    ['=toString(age)', 'logic-function', 'toString'],
    ['IF(age)', 'logic-arguments', 'IF'],
    ['=ROUND(1,5,2)', 'logic-arguments', 'ROUND'],
    ['=IFS(1,2,3)', 'logic-arguments', 'IFS'],
    ['country = Germny', 'logic-option', 'Germny'],
    ['country != "Spain"', 'logic-option', 'Spain'],
    ['country contains xyz', 'logic-option', 'xyz'],
    ['topics includes Ro', 'logic-option', 'Ro'],
    ['consent = maybe', 'logic-option', 'maybe'],
    ['age > "old"', 'logic-number', 'old'],
    ['start > 01/02/2030', 'logic-date', '01/02/2030'],
    ['start > 1/2/30', 'logic-date', '1/2/30'],
    ['start > 2030-02-30', 'logic-date', '2030-02-30'],
    ['start > 2030', 'logic-date', '2030'],
    ['=F6>"31 January"', 'logic-date', '31 January'],
    ['today - 1/2/2030 > 1', 'logic-date', '1/2/2030'],
    ['=SUM(F1:F1001)', 'logic-size', 'F1:F1001'],
    ['=SUM(F2:F600,F2:F600)', 'logic-size', 'F2:F600'],
    ['out is empty', 'logic-cycle', 'out → out'],
    [{ controller: 'nobody', operator: '=', value: '1' }, 'logic-name', 'nobody'],
    [{ controller: 'age', operator: 'foo', value: '1' }, 'logic-comparison', 'foo'],
  ])('%j is reported, and leaves its field shown and the other rules working', async (rule, code, found) => {
    const form = await withLogic(FIELDS, { 'out.visible': rule, 'town.value': 'age * 2' });
    expect(form.problems).toMatchObject([{ code, found, field: 'out', column: 'visible' }]);
    expect([form.node('out').isShown, form.state('out').rules, form.state('town').value]).toEqual([true, undefined, '6']);
    expect(describeProblem({ code }).severity).toBe('error');
  });

  it.each([
    ['contry = France', 'country'], ['country = Frace', 'France'], ['SUMM(age)', 'SUM'], ['[Agre]', 'Agree'],
  ])('%s offers %s among its candidates', async (text, candidate) => {
    expect((await withLogic(FIELDS, { 'out.visible': text })).problems[0].candidates).toContain(candidate);
  });

  it('leaves a calculated field open to the visitor', async () => {
    expect((await withLogic(FIELDS, { 'town.value': 'agee * 2' })).state('town').readOnly).toBeUndefined();
  });

  it.each(['rows.value', 'rows.required', 'title.validationExpression', 'go.value'])('%s has no answer to rule', async (target) => {
    expect(faults(await withLogic(FIELDS, { [target]: 'age' }))).toEqual([['logic-target', undefined]]);
  });

  it('only warns of a lost option in a spreadsheet formula, which goes on working', async () => {
    const form = await withLogic(FIELDS, { 'town.value': '=IF(OR(F2="Spain",F2="France"),"a","b")' });
    expect([faults(form), form.state('town').value]).toEqual([[['logic-never', 'Spain']], 'a']);
  });
});

describe('a cycle', () => {
  it('names its fields, and spares the rules that only read them', async () => {
    const form = await withLogic(FIELDS, { 'q3.value': 'age + 1', 'age.value': 'town', 'town.value': 'city', 'city.value': 'age' });
    expect(form.problems.map(({ field, found }) => [field, found]))
      .toEqual(['age', 'town', 'city'].map((field) => [field, 'age → town → city → age']));
    expect(form.state('q3').value).toBe(4);
  });

  it('runs through what is shown only where hidden values are dropped', async () => {
    const logic = { 'rows.visible': 'topics includes Rock' };
    expect(faults(await withLogic(FIELDS, logic))).toEqual([['logic-cycle', 'rows → rows']]);
    expect(faults(await withLogic(FIELDS, logic, { prepare: ({ settings }) => settings.hiddenValues = 'keep' }))).toEqual([]);
  });

  it('is not seen in a diamond, or in a field that checks itself', async () => {
    const logic = { 'out.value': 'city & town', 'city.value': 'age', 'town.value': 'age', 'age.validationExpression': 'age < out' };
    expect(faults(await withLogic(FIELDS, logic))).toEqual([]);
  });
});

describe('limits', () => {
  it.each([
    ['long text', `age${' '.repeat(10_000)}> 1`],
    ['brackets', `${'('.repeat(4000)}1${')'.repeat(4000)}`],
    ['calls', `${'ABS('.repeat(65)}1${')'.repeat(65)}`],
    ['negations', `${'not '.repeat(2000)}consent`],
    ['comparisons', `=1${'=1'.repeat(4000)}`],
    ['percent signs', `1${'%'.repeat(9000)}`],
    ['an endless range', `=SUM(F${'9'.repeat(400)}:F${'9'.repeat(400)})`],
  ])('refuse %s', async (_, text) => {
    expect((await withLogic(FIELDS, { 'out.value': text })).problems).toMatchObject([{ code: 'logic-size' }]);
  });

  it.each([
    ['a long sum', `age${'+age'.repeat(2499)}`, '7500'],
    ['deep calls', `${'-ABS(1+2*'.repeat(60)}0${')'.repeat(60)}<0`, 'TRUE'],
    ['text beyond a cell', 'REPT(REPT("ab", 10000), 10000)', undefined],
    ['a pattern that would backtrack', `ISERROR(SEARCH("${'a*'.repeat(100)}b", REPT("a", 30000)))`, 'TRUE'],
  ])('let through %s', async (_, text, expected) => {
    const form = await withLogic(FIELDS, { 'out.value': text });
    expect([form.problems, form.state('out').value]).toEqual([[], expected]);
  });
});

describe('any text', () => {
  const OPERANDS = [
    'country', 'age', 'consent', 'start', 'city', 'town', 'topics', 'rows', '[Age]', 'today', 'TRUE', '0', '-1', '2.5', '1e99', '""',
    '"a*"', '"0.0%"', '"d mmm"', '2030-01-31', '9:30', '(1/0)',
  ];
  const SIGNS = ['+', '-', '*', '/', '^', '&', '=', '<>', '<', '>=', 'and', 'or', 'includes', 'is not'];
  const WORDS = [...OPERANDS, ...SIGNS, 'France', 'F3', 'F2:F11', 'is', 'not', 'empty', 'IF(', 'SUM(', ...'()[],;"“\'%!:.$'];
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...OPERANDS), tie('call'), tie('call'), tie('operation')),
    operation: fc.tuple(tie('formula'), fc.constantFrom(...SIGNS), tie('formula')).map((parts) => `(${parts.join(' ')})`),
    call: fc.constantFrom(...signatures).chain(([name, { least, most }]) => (
      fc.array(tie('formula'), { minLength: least, maxLength: Math.min(most, least + 2) }).map((args) => `${name}(${args})`)
    )),
  }));
  const soup = fc.array(fc.constantFrom(...WORDS), { maxLength: 8 }).map((words) => words.join(' '));

  it.each([
    ['characters', fc.string({ unit: 'binary' })], ['words', soup], ['formulas', formula],
  ])('of random %s gives a rule that runs, or a Problem that says why not', async (_, texts) => {
    const targets = fc.constantFrom('out.visible', 'out.value', 'q3.value');
    await fc.assert(fc.asyncProperty(fc.constantFrom('', '='), texts, targets, async (start, text, target) => {
      const form = await withLogic(FIELDS, { [target]: start + text });
      const errors = form.problems.filter(({ code }) => code !== 'logic-never' && code !== 'logic-summand');
      expect(errors.length + Object.keys(form.state(target.split('.')[0]).rules ?? {}).length).toBe(1);
      for (const { code } of errors) expect(RULE_FAULTS).toHaveProperty(code);
    }), { seed: 7, numRuns: Number(process.env.FORMULA_SCALE ?? 1) * 500 });
  }, 120_000);
});

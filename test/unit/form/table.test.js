import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FatalProblem } from '../../../blocks/form/definition/problems.ts';
import { describe as describeProblem } from '../../../blocks/form/definition/wording/index.ts';
import { exportData } from '../../../blocks/form/model/data.ts';
import { validate } from '../../../blocks/form/model/validation.ts';
import { modelOf, outline, table } from './support.js';

describe('columns', () => {
  const EMAIL = { fieldType: 'email', label: { value: 'Mail' }, name: 'to', required: true };

  it.each([
    ['a header', 'Field type | Label | Name | Required', 'email | Mail | to | yes'],
    ['any order and spelling', 'MANDATORY | field | label.value | Field_Type:', 'x | to | Mail | E-Mail'],
    ['no header', 'email | Mail | to | yes'],
    ['label then type', 'Mail | email | to | yes'],
    ['a title and empty rows', 'Contact us', '| |', 'Type | Label | Name | Required', '', 'email | Mail | to | yes'],
    ['a title of two cells', 'Contact us | Draft 2', 'Type | Label | Name | Required', 'email | Mail | to | yes'],
    ['a first column that is also a type', 'Step | Type | Label | Name | Required', '| email | Mail | to | yes'],
  ])('reads a table with %s', async (_, ...rows) => {
    expect(await table(...rows)).toMatchObject({ fields: [EMAIL], problems: [] });
  });

  it.each(['text | Name | name', 'hidden | Id | id', 'select | Type | type', 'Name | text'])(
    'does not take "%s" for a header',
    async (row) => expect((await table(row, row)).fields).toHaveLength(2),
  );

  it('reads the columns of sheets', async () => {
    const { fields: [field], problems } = await table(
      'fieldType | label.value | type | Display Format | Prefill | properties.a.b | Rules.ReadOnly | events.change',
      'number | A | integer | ¤#,##0 | yes | true | a == ‘x’ | {}',
    );
    expect(problems).toEqual([]);
    expect(field).toMatchObject({
      type: 'integer',
      displayFormat: '¤#,##0',
      properties: { prefill: true, a: { b: true } },
      rules: { readOnly: 'a == \'x\'' },
      events: { change: ['{}'] },
    });
  });

  it('reads the other columns', async () => {
    const { fields: [field], problems } = await table(
      'Type|Label|Id|Help|Placeholder|Tooltip|Style|Read Only|Pattern|Pattern Error Message|Min|constraintMessages.minimum',
      'text|A|i|h|p|t|s|yes|\\d+|Digits|2|Longer',
    );
    expect(problems).toEqual([]);
    expect(field).toMatchObject({
      id: 'i',
      description: 'h',
      placeholder: 'p',
      tooltip: 't',
      appliedCssClassNames: 's',
      readOnly: true,
      pattern: '\\d+',
      minLength: 2,
      constraintMessages: { pattern: 'Digits', minLength: 'Longer' },
    });
  });
});

describe('cells', () => {
  const required = async (word) => table('Type | Label | Required', `text | A | ${word}`);

  it.each(['true', 'YES', 'y', 'X', '1', 'Required', '✓', '✔️', '☑', '✅'])('takes %s for yes', async (word) => {
    expect(await required(word)).toMatchObject({ fields: [{ required: true }], problems: [] });
  });

  it.each(['', 'False', 'no', 'N', '0'])('takes "%s" for no', async (word) => {
    const { fields, problems } = await required(word);
    expect([!!fields[0].required, problems]).toEqual([false, []]);
  });

  it.each([
    ['Dropdown', 'drop-down'], ['phone', 'tel'], ['Paragraph', 'multiline-input'], ['text-area', 'multiline-input'],
    ['upload', 'file-input'], ['radio', 'radio-group'], ['checkbox', 'checkbox-group'], ['', 'drop-down'],
    ['datetime-local', 'datetime-input'],
  ])('takes the type "%s" for %s', async (type, fieldType) => {
    expect((await table('Type | Label | Options', `${type} | A | x, y`)).fields[0].fieldType).toBe(fieldType);
  });

  it.each([
    ['number', '-1.5', { minimum: -1.5 }],
    ['date', '2030-01-31', { minimum: '2030-01-31' }],
    ['number', '1,5', { minimum: 1.5 }],
    ['number', '0,125', { minimum: 0.125 }],
    ['number', '1.250', { minimum: 1.25 }],
    ['number', '1.250,5', { minimum: 1250.5 }],
    ['number', '1,250.5', { minimum: 1250.5 }],
    ['number', '1,250,000', { minimum: 1_250_000 }],
    ['number', '−1\u202f250', { minimum: -1250 }],
    ['number', '１２', { minimum: 12 }],
    ['date', '45658', { minimum: '2025-01-01' }],
    ['date', '2030/1/31', { minimum: '2030-01-31' }],
    ['date', '2030年1月2日', { minimum: '2030-01-02' }],
    ['date', '31/01/2030', { minimum: '2030-01-31' }],
    ['date', '1/31/2030', { minimum: '2030-01-31' }],
    ['date', '01.02.2030', { minimum: '2030-02-01' }],
    ['date', 'Tuesday, 2nd April 2030', { minimum: '2030-04-02' }],
    ['date', 'Sept 3, 2030', { minimum: '2030-09-03' }],
    ['date', '2030-01-31T00:00:00.000Z', { minimum: '2030-01-31' }],
    ['datetime', '45658.375', { minimum: '2025-01-01T09:00' }],
    ['datetime', '1/31/2030 5:30 PM', { minimum: '2030-01-31T17:30' }],
    ['time', '0.75', { minimum: '18:00' }],
    ['time', '9:05', { minimum: '09:05' }],
    ['time', '12 am', { minimum: '00:00' }],
    ['month', '2030-04', { minimum: '2030-04' }],
    ['month', 'April 2030', { minimum: '2030-04' }],
    ['month', '45658', { minimum: '2025-01' }],
    ['week', '2030-W05', { minimum: '2030-W05' }],
    ['datetime', '2030-01-31 09:00', { minimum: '2030-01-31T09:00' }],
    ['time', '09:00', { minimum: '09:00' }],
    ['textarea', '3', { minLength: 3 }],
    ['checkbox', '2', { minItems: 2 }],
  ])('bounds a %s by Min %s', async (type, min, bound) => {
    expect((await table('Type | Label | Options | Min', `${type} | A | x, y | ${min}`)).fields[0]).toMatchObject(bound);
  });

  it.each([
    ['number', '1,250'], ['number', '1,2,3'], ['number', '25%'], ['number', '5 kg'], ['date', '01/02/2030'], ['date', '2030-02-30'],
    ['date', '31/12/30'], ['date', '2030-01-31 09:00'], ['date', 'April 2030'], ['date', '2030'], ['time', '25:00'], ['time', '13 pm'],
  ])('does not guess at a %s of %s', async (type, min) => {
    const { fields, problems } = await table('Type | Label | Min', `${type} | A | ${min}`);
    expect([fields[0].minimum, problems]).toMatchObject([undefined, [{ found: min, row: 3, column: 'Min' }]]);
  });

  it.each([
    ['a,b , c,', ['a', 'b', 'c']], ['1,2,3', ['1', '2', '3']], ['1,000, 2,500', ['1,000', '2,500']], ['0,5; 1,5', ['0,5', '1,5']],
    ['a; b', ['a', 'b']], ['a; b, c', ['a; b', 'c']], ['赤、青', ['赤', '青']], ['赤、青, 緑', ['赤、青', '緑']],
  ])('divides the options "%s"', async (options, values) => {
    expect((await table('Type | Label | Options', `select | A | ${options}`)).fields[0].enum).toEqual(values);
  });

  it('makes names from labels in any script, leaving authored ones alone', async () => {
    const { fields } = await table(
      'heading | Email', 'text | First name?', 'text | お名前', 'text | पूरा नाम', 'email | Email', 'email | Email',
      'text | A', 'text | B | a', 'text | C | My Name', 'text | ???',
    );
    expect(fields.map(({ name }) => name))
      .toEqual(['heading', 'first_name', 'お名前', 'पूरा_नाम', 'email', 'email_2', 'a_2', 'a', 'My Name', 'text-input']);
  });
});

describe('settings', () => {
  it.each([
    ['submit | Go | endpoint=/a', { endpoint: '/a' }],
    ['submit | [Go](/a)', { endpoint: '/a' }],
    ['| [Go](/a)', { endpoint: '/a' }],
    ['submit | Go | https://example.com/a?b=c | redirect: /b', { endpoint: 'https://example.com/a?b=c', redirect: '/b' }],
  ])('reads the submit row "%s"', async (row, settings) => {
    const { form, problems } = await table('text | A', row);
    expect(form).toMatchObject({ settings, items: [{}, { buttonType: 'submit', label: { value: 'Go' }, name: 'submit' }] });
    expect(problems).toEqual([]);
  });

  it('reads settings rows anywhere, but not a field that is labelled like one', async () => {
    const { form, fields } = await table('Endpoint | /a', 'Name | text', 'Style | textarea', 'Thank-you | [Ta](/b)');
    expect(form).toMatchObject({ action: '/a', settings: { redirect: '/b', payload: 'flat' } });
    expect(outline(fields)).toBe('name style');
  });

  it('does not take an address for the field type that it resembles', async () => {
    const { form } = await table('text | A', 'endpoint | /submit', 'redirect | /review');
    expect(form).toMatchObject({ action: '/submit', settings: { redirect: '/review' }, items: { length: 2 } });
  });

  it('adds a submit button when there is none', async () => {
    expect(outline((await table('text | A')).form.items)).toBe('a submit');
  });
});

describe('structure', () => {
  it.each([
    ['a fieldset row above its fields', ['fieldset||g', 'text|A', 'fieldset||h', 'text|B'], 'g(a) h(b) submit'],
    ['a fieldset that rows name', ['text|A||G', 'text|B', 'fieldset||g', 'text|C'], 'b g(a) c submit'],
    ['the Fieldset column alone', ['text|A||Home', 'text|B', 'text|C||home'], 'Home(a c) b submit'],
    ['nested fieldsets', ['fieldset||g', 'fieldset||h|g', 'text|A||h'], 'g(h(a)) submit'],
    ['a repeat', ['fieldset|Guest|||yes', 'text|A'], 'repeat(guest(a)) submit'],
    ['steps', ['note|Hi', 'step||s', 'fieldset||g', 'text|A', 'step||t', 'text|B'], 'plain-text wizard(s(g(a)) t(b) submit)'],
  ])('arranges %s', async (_, rows, tree) => {
    const { form, problems } = await table('Type | Label | Name | Fieldset | Repeatable', ...rows);
    expect([outline(form.items), problems]).toEqual([tree, []]);
  });
});

describe('rows that form a group', () => {
  const HEADER = 'Type | Label | Name | Value | Checked | Required | Fieldset';

  it('makes one field of radio rows, under their fieldset\'s question', async () => {
    const { form, problems } = await table(HEADER, 'fieldset | Size?', 'radio | Small | size | s', 'radio | Large | size || x | x');
    expect(problems).toEqual([]);
    expect(form.items[0]).toMatchObject({
      label: undefined,
      items: [{
        fieldType: 'radio-group', name: 'size', label: { value: 'Size?' }, enum: ['s', 'Large'], enumNames: ['Small', 'Large'],
        default: 'Large', required: true,
      }],
    });
  });

  it('makes a list of checkbox rows, named for screen readers by the words above', async () => {
    const read = await table(HEADER, 'heading | Pets', 'checkbox | Cat, big | pets || x', 'checkbox | Dog | pets || x');
    expect(read.fields[1].label).toEqual({ value: 'Pets', visible: false });
    expect([exportData(modelOf(read)), read.problems]).toEqual([{ pets: ['Cat, big', 'Dog'] }, []]);
  });

  it('groups radio rows that have no name by their fieldset', async () => {
    const { form, problems } = await table(HEADER, 'radio | Tea ||||| Drink', 'radio | Milk ||||| Drink');
    expect([form.items[0].items, problems]).toMatchObject([[{ name: 'drink', enum: ['Tea', 'Milk'], label: { value: 'Drink' } }], []]);
  });

  it('needs no header', async () => {
    const { fields } = await table('note | Drink?', 'radio | Tea | drink', 'radio | Milk | drink');
    expect(fields).toMatchObject([{}, { name: 'drink', enum: ['Tea', 'Milk'] }]);
  });
});

describe('problems', () => {
  it.each([
    ['emial', 'Type | Label', 'emial | A', 'email'],
    ['Drop dwon', 'Type | Label', 'Drop dwon | A', 'dropdown'],
    ['Requierd', 'Type | Label | Requierd', 'text | A', 'Required'],
    ['Shwo if', 'Type | Label | Shwo if', 'text | A', 'Show if'],
    ['Germny', 'Label | Options | Default', 'A | France, Germany | Germny', 'Germany'],
    ['contry', 'Label | Show if', 'Country | ', 'country', 'Tax | contry = Germany'],
  ])('asks what "%s" was meant to be', async (_, header, row, meant, ...more) => {
    const { problems } = await table(header, row, ...more);
    expect(problems.map((problem) => describeProblem(problem).mend)).toEqual([`Did you mean “${meant}”?`]);
  });

  it('suggests nothing for a word that is like none', async () => {
    const { problems: [problem] } = await table('Type | Label', 'hologram | A');
    expect(describeProblem(problem).mend).toMatch(/^Common types/);
  });

  it.each([
    ['type', 'Type', 'Type | Label', 'txet | A'],
    ['yes-no', 'Required', 'Type | Label | Required', 'text | A | maybe'],
    ['number', 'Min', 'Type | Label | Min', 'number | A | 1,500'],
    ['date', 'Max', 'Type | Label | Max', 'date | A | 01/02/2030'],
    ['size', 'Max file size', 'Type | Label | Max file size', 'file | A | big'],
    ['pattern', 'Pattern', 'Type | Label | Pattern', 'text | A | a)(b'],
    ['range', 'Min', 'Type | Label | Min | Max', 'number | A | 9 | 1'],
    ['no-options', 'Options', 'Type | Label | Options', 'select | A'],
    ['default', 'Default', 'Type | Label | Options | Default', 'select | A | x | y'],
    ['no-label', 'Label', 'Type | Label | Name', 'text | | a'],
    ['duplicate-name', 'Name', 'Type | Label | Name', 'text | A | a', 'text | B | a'],
    ['fieldset-loop', 'Fieldset', 'Type | Label | Fieldset', 'text | A | G', 'group | G | H', 'group | H | G'],
    ['option-names', 'Option names', 'Label | Options | Option names', 'A | x, y | X'],
    ['no-effect', 'Repeatable', 'Type | Label | Repeatable', 'text | A | yes'],
    ['no-effect', 'Help', 'Type | Label | Name | Help', 'note | Q', 'radio | A | a | One', 'radio | B | a | Two'],
    ['rules-cell', 'Rules', 'Label | Rules', 'A | {"type": "visible"'],
    ['logic-name', 'conditional', 'Label | conditional', 'A | b-yes'],
    ['logic-option', 'Show if', 'Label | Options | Show if', 'A | x, y', 'B || a = z'],
    ['logic-cycle', 'Calculate', 'Label | Calculate', 'Sum | sum + 1'],
    ['depends-on', 'Depends on', 'Label | Options | Depends on', 'A | x: y | b'],
    ['depends-key', 'Options', 'Label | Options | Depends on', 'A | x, y', 'B | x: 1; z: 2 | a'],
    ['options-link', 'Options', 'Label | Options', 'A | missing.json'],
    ['stray-cell', undefined, 'Type | Label', 'text | A | extra'],
    ['setting', 'payload', 'text | A', 'payload | xml'],
    ['column', 'Colour', 'Type | Label | Colour', 'text | A | red'],
    ['repeated-column', 'Mandatory', 'Type | Label | Required | Mandatory', 'text | A'],
  ])('reports %s, and keeps a form that can be sent', async (code, column, ...rows) => {
    const read = await table(...rows);
    const row = code.includes('column') ? 2 : rows.length + 1;
    expect(read.problems).toEqual([expect.objectContaining({ code, row, ...column && { column } })]);
    expect(read.fields.length).toBeGreaterThan(0);
    expect(validate(modelOf(read))).toEqual([]);
  });

  it('refuses too many rows, and groups that go too deep', async () => {
    await expect(table(...Array(10_001).fill('text | A'))).rejects.toThrow('too-many-fields');
    const groups = Array.from({ length: 60 }, (_, depth) => `group | G${depth + 1} | G${depth}`);
    await expect(table('Type | Label | Fieldset', 'text | A', ...groups.toReversed())).rejects.toThrow('too-deep');
  });

  it('gives any table a form or a Problem', async () => {
    const words = 'Type,Label,Name,Options,Fieldset,Min,Max,Default,Repeatable,'
      + 'Show if,Depends on,Rules,conditional,radio,a: b,text,date,step,fieldset,select,submit,'
      + 'checkbox,image,yes,3,99999,endpoint,/a,[a](/b),__proto__,(,a,,';
    const cell = fc.oneof({ arbitrary: fc.constantFrom(...words.split(',')), weight: 9 }, fc.string());
    const row = fc.array(cell, { maxLength: 6 }).map((cells) => cells.join('|'));
    await fc.assert(fc.asyncProperty(fc.array(row, { maxLength: 8 }), async (rows) => {
      try {
        const read = await table(...rows);
        expect(exportData(modelOf(read))).toBeTypeOf('object');
        validate(modelOf(read));
        for (const problem of read.problems) expect(describeProblem(problem).mend).not.toBe('');
      } catch (error) {
        if (!(error instanceof FatalProblem)) throw error;
      }
    }), { seed: 1, numRuns: 2000 });
  });
});

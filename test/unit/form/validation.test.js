import { describe, expect, it } from 'vitest';
import { check, clearErrorsWhenRight, validate } from '../../../blocks/form/model/validation.ts';
import { adaptive, modelOf, named } from './support.js';

function errorFor(field, value) {
  const [node] = modelOf(adaptive([{ label: { value: 'Age' }, ...field }])).children;
  node.set('value', value);
  return check(node);
}

const number = (rest) => ({ fieldType: 'number-input', ...rest });
const date = (rest) => ({ fieldType: 'date-input', ...rest });
const group = (rest) => ({ fieldType: 'checkbox-group', enum: ['a', 'b', 'c'], ...rest });
const upload = (rest) => ({ fieldType: 'file-input', ...rest });
const file = (name, type, size = 1) => new File([new Uint8Array(size)], name, { type });

const EMAIL = 'Enter an email address like name@example.com.';
const PHONE = 'Enter a phone number like +44 20 7946 0000.';
const PHONE_NUMBERS = [
  '020 7946 0000', '+1 (202) 555-0142 ext. 12', '030/1234567', '01.23.45.67.89', '+49 (0)30 123456-78', '1-800-FLOWERS',
];

/** The constraint, a field, values that pass, values that fail, and the message. */
const CASES = [
  ['required', { required: true }, ['0', 'x'], ['', '  ', null], 'Enter an answer for “Age”.'],
  ['required', number({ required: true }), [0], [''], 'Enter an answer for “Age”.'],
  ['required', { type: 'boolean', required: true }, [true], [false, undefined], 'Tick “Age” to go on.'],
  ['required', { fieldType: 'checkbox', type: 'number', enum: ['1', '0'], required: true }, [1], [0], 'Tick “Age” to go on.'],
  ['required', { fieldType: 'radio-group', enum: [true, false], required: true }, ['false'], [''], 'Choose an option for “Age”.'],
  ['required', group({ required: true }), [['a']], [[]], 'Choose an option for “Age”.'],
  ['required', upload({ required: true }), [file('a')], [undefined], 'Choose a file for “Age”.'],
  ['type', number(), ['1.5', '-2', ' 3 ', '1e3'], ['abc', '0x10', 'Infinity', '1,5', {}, NaN], 'Enter a number like 12.5.'],
  ['type', number({ type: 'integer' }), ['2'], ['2.5'], 'Enter a whole number like 12.'],
  ['format', { fieldType: 'email' }, ['a@b.co', 'é+x@ü.de'], ['a', 'a@b', 'a b@c.de', 'a@b..c'], EMAIL],
  ['format', { fieldType: 'email' }, ["o'neil@a-b.co.uk"], ['a..b@example.com', 'a@example.com,', 'Ann<a@example.com>'], EMAIL],
  ['format', { format: 'uri' }, ['https://a.b/c'], ['a.b', 'https://', 'htp://a.b'],
    'Enter a web address like https://example.com.'],
  ['format', date(), ['2024-02-29'], ['2023-02-29', '2024-13-01', '1/2/2024', '2024-01-01x'], 'Enter a date like 03/27/1990.'],
  ['format', date(), ['1985-01-01'], ['0085-01-01', '0985-01-01'], 'Enter a year with four digits, like 1990.'],
  ['format', { fieldType: 'tel' }, PHONE_NUMBERS, ['banana', '1', '12', '+', 'n/a'], PHONE],
  ['format', { fieldType: 'datetime-input' }, ['2024-01-01T10:00'], ['2024-01-01T25:00'],
    'Enter a date and a time, like 03/27/1990 17:30.'],
  ['format', { fieldType: 'time' }, ['23:59', '00:00:30'], ['24:00'], 'Enter a time like 17:30.'],
  ['format', { fieldType: 'month' }, ['2024-12'], ['2024-13'], 'Enter a month and a year, like 1990-03.'],
  ['format', { fieldType: 'week' }, ['2024-W01'], ['2024-W54'], 'Enter a week and a year, like 1990-W13.'],
  ['minLength', { minLength: 2 }, ['ab', ''], ['a'], 'Enter at least 2 characters.'],
  ['maxLength', { maxLength: 2 }, ['ab'], ['abc'], 'Enter at most 2 characters.'],
  ['maxLength', { maxLength: 2 }, ['𠮷田', '👩‍👩‍👧🇩🇪', 'e\u0301e\u0301'], ['𠮷田さ'], 'Enter at most 2 characters.'],
  ['pattern', { pattern: 'a|b\\-' }, ['a', 'b-'], ['ab-', 'xa'], 'Enter this in the format asked for.'],
  ['pattern', { pattern: '\\p{L}+' }, ['Zoë'], ['p{L}'], 'Enter this in the format asked for.'],
  ['minimum', number({ minimum: 10 }), [10, '100'], ['9'], 'Enter 10 or more.'],
  ['maximum', number({ maximum: 0 }), [0], [0.1], 'Enter 0 or less.'],
  ['exclusiveMinimum', number({ exclusiveMinimum: 0 }), [0.1], [0], 'Enter more than 0.'],
  ['exclusiveMaximum', number({ exclusiveMaximum: 5 }), [4], [5], 'Enter less than 5.'],
  ['minimum', date({ minimum: '2025-01-01' }), ['2025-01-01'], ['2024-12-31'], 'Enter January 1, 2025 or later.'],
  ['maximum', { fieldType: 'datetime-input', maximum: '2025-01-01' }, ['2025-01-01T23:00'], ['2025-01-02T00:00'],
    'Enter January 1, 2025 or earlier.'],
  ['maximum', { fieldType: 'time', maximum: '17:00' }, ['09:30'], ['17:01'], 'Enter 17:00 or earlier.'],
  ['step', number({ step: 0.1 }), [0.3, 1234.7], [0.35], 'Enter a value in steps of 0.1.'],
  ['step', number({ step: 2, minimum: 1 }), [3], [4], 'Enter a value in steps of 2.'],
  ['step', date({ step: 7, minimum: '2025-01-01' }), ['2025-04-02'], ['2025-01-02'], 'Enter a value in steps of 7.'],
  ['step', { fieldType: 'time', step: 900 }, ['09:15'], ['09:10'], 'Enter a value in steps of 900.'],
  ['minItems', group({ minItems: 2 }), [['a', 'b'], []], [['a']], 'Choose at least 2.'],
  ['maxItems', group({ maxItems: 1 }), [['a']], [['a', 'b']], 'Choose at most 1.'],
  ['uniqueItems', group({ uniqueItems: true }), [['a', 'b']], [['a', 'a']], 'Choose each only once.'],
  ['enforceEnum', { enum: ['1', '2', '3'], type: 'number', enforceEnum: true }, ['2'], [4], 'Choose one of the options.'],
  ['accept', upload({ accept: ['image/*', '.PDF'] }), [file('a', 'image/png'), file('A.Pdf')], [file('pdf', 'text/plain')],
    'Choose a file of this type: image/*, .PDF.'],
  ['accept', upload({ accept: ['text/css'] }), [file('a', 'text/css')], [file('a', 'text/csv'), file('a', 'text/css2')],
    'Choose a file of this type: text/css.'],
  ['accept', upload({ accept: ['text/csv', '.jpg'] }), [file('a.csv', 'application/vnd.ms-excel'), file('a.CSV'), file('a.jpeg')],
    [file('a.xls', 'application/vnd.ms-excel'), file('a.csv', 'image/png')], 'Choose a file of this type: text/csv, .jpg.'],
  ['maxFileSize', upload({ maxFileSize: '1KB' }), [file('a', '', 1024)], [file('a', '', 1025)], 'Choose a file of at most 1KB.'],
];

describe.each(CASES)('%s on %j', (constraint, field, good, bad, message) => {
  it('takes the good values', () => expect(good.map((value) => errorFor(field, value))).toEqual(good.map(() => undefined)));

  it('refuses the bad ones', () => expect(bad.map((value) => errorFor(field, value))).toEqual(bad.map(() => message)));

  it('prefers the author\'s message', () => {
    expect(errorFor({ ...field, constraintMessages: { [constraint]: 'Mine' } }, bad[0])).toBe('Mine');
  });
});

it('puts the limit into the author\'s message', () => {
  expect(errorFor({ minLength: 3, constraintMessages: { minLength: 'Need ${0}' } }, 'a')).toBe('Need 3');
});

it('never validates what the visitor cannot reach, and drops its error', () => {
  const root = modelOf(adaptive([
    { name: 'p', items: [{ name: 'a', required: true }] },
    { name: 'b', required: true, enabled: false },
    { name: 'c', required: true, fieldType: 'hidden' },
  ]));
  clearErrorsWhenRight(root);
  expect(validate(root)).toEqual([named(root, 'a')]);
  named(root, 'p').set('visible', false);
  expect(named(root, 'a').state.error).toBeUndefined();
});

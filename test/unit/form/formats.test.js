import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createFormat } from '../../../blocks/form/view/formats.ts';

const number = (displayFormat, locale, more) => createFormat({ fieldType: 'number-input', displayFormat, ...more }, locale);
const date = (pattern, locale, fieldType = 'date-input') => createFormat({ fieldType, editFormat: pattern }, locale);
const plainSpaces = (text) => text.replace(/\s/g, ' ');

const LOCALES = ['en', 'de', 'fr', 'de-CH', 'ru', 'sv', 'ar-EG', 'hi', 'ja', 'fi', 'es'];

describe('numbers', () => {
  it.each([
    ['¤#,##0.00', 'en', 1234.5, '$1,234.50'],
    ['¤#,##0.00', 'en-GB', -1234.5, '-£1,234.50'],
    ['#,##0.00 ¤', 'de', 1234.5, '1.234,50 €'],
    ['¤¤ 0', 'ja', 12, 'JPY 12'],
    ['#,###,##0.000', 'en', 1234567.89, '1,234,567.890'],
    ['#,##0', 'en-IN', 1234567, '12,34,567'],
    ['####0%', 'en', 0.07, '7%'],
    ["0.# '%'", 'en', 7.25, '7.3 %'],
    ['000', 'en', 7, '007'],
    ['0.00', 'en', -0.001, '0.00'],
    ['¤0.00;(¤0.00)', 'en', -5, '($5.00)'],
    ['0,00 €', 'de', 12.5, '12,50 €'],
    ['0,00 €', 'en', 12.5, '12,50 €'],
    ['#.##0,00 €', 'en', 1234.5, '1.234,50 €'],
    ['#.##0,000', 'de', 1234.5, '1.234,500'],
    ['#.##0 €', 'de', 1234.4, '1.234 €'],
    ['# ##0,00 ¤', 'fr', 1234.5, '1\u202f234,50 €'],
    ['0,0', 'de', 2.25, '2,3'],
    ['¤0,00;(¤0,00)', 'en', -5, '($5,00)'],
    ['€1.234,56', 'de', 9876.5, '€9.876,50'],
    ['#,##,##0', 'en', 1234, '1,234'],
    ['0,000', 'en', 12.5, '12.5'],
    ['currency', 'en', 1234.5, '$1,234.50'],
    ['Currency', 'de', 1234.5, '1.234,50\u00a0€'],
    ['currency', 'ja', 1234, '￥1,234'],
    ['currency/EUR', 'en', 5, '€5.00'],
    ['unit/year', 'en', 1, '1 year'],
    ['unit/year', 'de', 5, '5 Jahre'],
    ['unit/smoot', 'en', 5, '5'],
    ['percent', 'en', 0.075, '7.5%'],
    ['$123', 'en', 1234.567, '$1234.567'],
    ['$1,234.21', 'en', 9876.5, '$9,876.50'],
    ['{} years', 'de', 2.5, '2,5 years'],
    ['{}%', 'en', 0, '0%'],
    ['{} years', 'en', undefined, ''],
    ['{} years', 'en', 'abc', 'abc'],
    ['xxx-xxx-xxx-xxx', 'en', 123, '123'],
    ['', 'en', 1.5, '1.5'],
  ])('%s in %s shows %s as %s', (pattern, locale, value, text) => {
    expect(number(pattern, locale).display(value)).toBe(text);
  });

  it("takes the field's currency, unless it is no currency", () => {
    const shown = ['EUR', 'euros'].map((currency) => number('¤0', 'en', { properties: { currency } }).display(1));
    expect(shown).toEqual(['€1', '$1']);
  });

  it('edits with the decimal comma that it shows', () => {
    const { editor } = number('0,00 €', 'en');
    expect([editor.write(12.5), editor.read('12,5'), editor.read('12.5')]).toEqual(['12,5', 12.5, 12.5]);
  });

  it('leaves text that only looks like a number', () => {
    const { display } = createFormat({ fieldType: 'text-input', displayFormat: '#,##0' }, 'en');
    expect(['007', '12345678901234567890', '1234'].map(display)).toEqual(['007', '12345678901234567890', '1,234']);
  });

  it.each([
    ['', 'en', '$1,234.5', 1234.5],
    ['', 'en', '1,5', '1,5'],
    ['', 'en', '0,500', '0,500'],
    ['', 'en', '15%', '15%'],
    ['', 'de', '1.500', 1500],
    ['', 'de', '1.5', 1.5],
    ['', 'fr', '1 234,5', 1234.5],
    ['', 'ar-EG', '١٢٫٥', 12.5],
    ['', 'ja', '１２', 12],
    ['0%', 'en', '7', 0.07],
    ['0;(0)', 'en', '(5)', -5],
    ['0 kg', 'en', '5kg', 5],
    ['0', 'en', '5 cats', '5 cats'],
    ['0%', 'en', '', ''],
  ])('%j in %s reads %j as %j', (editFormat, locale, typed, value) => {
    expect(number('', locale, { editFormat }).editor.read(typed)).toBe(value);
  });

  it('reads back every number that it writes for editing', () => {
    const patterns = fc.constantFrom('', '¤#,##0.00', '0%', '0.0;(0.0)');
    const values = fc.integer({ min: -1e15, max: 1e15 }).chain((digits) => fc.nat(9).map((scale) => digits / 10 ** scale));
    fc.assert(fc.property(patterns, fc.constantFrom(...LOCALES), values, (editFormat, locale, value) => {
      const { read, write } = number('', locale, { editFormat }).editor;
      expect(Number(read(write(value)))).toBe(value);
    }), { seed: 1, numRuns: 500 });
  });
});

describe('dates', () => {
  it.each([
    ['d/M/y', 'en', '2025-05-01', '1/5/2025'],
    ['DD.MM.YY', 'en', '2025-05-01', '01.05.25'],
    ['EEEE, d MMMM, y', 'en', '2025-05-01', 'Thursday, 1 May, 2025'],
    ["d 'de' MMMM", 'es', '2025-05-01', '1 de mayo'],
    ['d MMMM, LLLL', 'ru', '2025-05-01', '1 мая, май'],
    ['h:mm a', 'en', '2025-05-01T00:05', '12:05 AM'],
    ['date|short', 'en-GB', '2025-05-01', '01/05/2025'],
    ['date|long', 'de', '2025-05-01', '1. Mai 2025'],
    ['date|yMMMd', 'en', '2025-05-01', 'May 1, 2025'],
    ['date|nonsense', 'en', '2025-05-01', '2025-05-01'],
    ['QQQ y', 'en', '2025-05-01', '2025-05-01'],
    ['d/M/y', 'en', '2025-02-30', '2025-02-30'],
  ])('%s in %s shows %s as %s', (pattern, locale, value, text) => {
    expect(plainSpaces(date(pattern, locale).display(value))).toBe(text);
  });

  it.each([
    ['d/M/y', '1.5.2025', '2025-05-01'],
    ['d/M/y', '1/5/25', '2025-05-01'],
    ['d/M/y', '2025-05-01', '2025-05-01'],
    ['d/M/y', '1/2025', '1/2025'],
    ['d/M/y', '1/5/202', '1/5/202'],
    ['d/M/y', '29/2/2025', '29/2/2025'],
    ['d/M/y', '1/13/2025', '1/13/2025'],
    ['ddMMyyyy', '01052025', '2025-05-01'],
    ['MM/yyyy', '05/2025', '2025-05-01'],
    ['EEEE, MMMM d, y', 'sep 3 2025', '2025-09-03'],
    ['MMMM d, y', 'Smarch 3, 2025', 'Smarch 3, 2025'],
  ])('%s reads %s as %s', (pattern, typed, value) => {
    expect(date(pattern, 'en').editor.read(typed)).toBe(value);
  });

  it('reads a time of day', () => {
    const { read } = date('d/M/y h:mm a', 'en', 'datetime-input').editor;
    expect(['1/5/2025 12:05 am', '1/5/2025 3:05PM'].map(read)).toEqual(['2025-05-01T00:05', '2025-05-01T15:05']);
  });

  it('writes the whole year where two digits would change the century', () => {
    expect(date('d/M/yy', 'en').editor.write('1925-05-01')).toBe('1/5/1925');
  });

  it('leaves editing to the browser for a skeleton, or a pattern that it does not know', () => {
    expect(['date|short', 'QQQ', ''].map((pattern) => date(pattern, 'en').editor)).toEqual([undefined, undefined, undefined]);
  });

  it('reads back every date that it shows', () => {
    const patterns = fc.constantFrom('d/M/y', 'EEEE, d MMMM, y', 'MMM d, y', 'y年M月d日');
    const days = fc.date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
    fc.assert(fc.property(patterns, fc.constantFrom(...LOCALES), days, (pattern, locale, day) => {
      const { display, editor } = date(pattern, locale);
      const iso = day.toISOString().slice(0, 10);
      expect(editor.read(display(iso))).toBe(iso);
    }), { seed: 1, numRuns: 200 });
  });
});

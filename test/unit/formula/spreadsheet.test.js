import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { signatures } from '../../../blocks/form/definition/logic/signatures.ts';
import { spreadsheetFunctions } from '../../../blocks/form/formula/spreadsheet/index.ts';
import { withLogic } from '../form/logic-support.js';

// F2 to F7. F5 is empty.
const ROWS = [
  'number | a | A | | | 12',
  'number | b | B | | | 2.5',
  'text | c | C | | | Pear',
  'number | d | D',
  'number | e | E | | | -4',
  'date | f | F | | | 2024-01-31',
  'hidden | out',
];

async function calculate(text) {
  const form = await withLogic(ROWS, { 'out.value': text });
  expect(form.problems).toEqual([]);
  return form.state('out').value;
}

describe('a spreadsheet formula', () => {
  // The results are LibreOffice 7.4's, for the same cells. Where it shows an error the field is empty.
  it.each([
    ['-2^2', 4],
    ['2^3^2', 64],
    ['2^-1', 0.5],
    ['-50%^2', 0.25],
    ['1+2*3-4/8', 6.5],
    ['1+2&3*2', '36'],
    ['"a"&1="A1"', 'TRUE'],
    ['1<2=TRUE()', 'TRUE'],
    ['200*10%%', 0.2],
    ['--"3"+1', 4],
    ['"5%"*200', 10],
    ['TRUE()+TRUE()', 2],
    ['"a"+1', undefined],
    ['""+1', undefined],
    ['1/0', undefined],
    ['0.1+0.2=0.3', 'TRUE'],
    ['8.2-7.3', 0.9],
    ['(1-1/3)*3', 2],
    ['1/3', 0.333333333333333],
    ['"a"<"B"', 'TRUE'],
    ['"abc"<>"ABC"', 'FALSE'],
    ['99<"a"', 'TRUE'],
    ['F2*F3', 30],
    ['F5+1', 1],
    ['F5=0', 'TRUE'],
    ['F5=""', 'TRUE'],
    ['F5&"x"', 'x'],
    ['F4*2', undefined],
    ['IF(F2>10,"big","small")', 'big'],
    ['IF(0,1)', 'FALSE'],
    ['IF(1,2,1/0)', 2],
    ['IF(1/0,1,2)', undefined],
    ['IF(F5,1,2)', 2],
    ['IFS(F2>20,"a",F2>10,"b")', 'b'],
    ['IFS(0,1)', undefined],
    ['IFERROR(1/0,"none")', 'none'],
    ['IFERROR(F2,"none")', 12],
    ['AND(1,F2>1)', 'TRUE'],
    ['AND(1,0)', 'FALSE'],
    ['OR(0,F2<1)', 'FALSE'],
    ['OR(1,1/0)', undefined],
    ['NOT(0)', 'TRUE'],
    ['XOR(1,1,1)', 'TRUE'],
    ['SWITCH(F4,"plum",1,"pear",2,3)', 2],
    ['SWITCH(9,1,"a","other")', 'other'],
    ['SWITCH(9,1,"a")', undefined],
    ['CHOOSE(2,"a","b")', 'b'],
    ['CHOOSE(3,"a","b")', undefined],
    ['ISBLANK(F5)', 'TRUE'],
    ['ISBLANK("")', 'FALSE'],
    ['ISNUMBER(F2)', 'TRUE'],
    ['ISNUMBER(F4)', 'FALSE'],
    ['ISNUMBER(1/0)', 'FALSE'],
    ['ISTEXT(F4)', 'TRUE'],
    ['ISERROR(SQRT(-1))', 'TRUE'],
    ['ISEVEN(-2.5)', 'TRUE'],
    ['ISODD(3)', 'TRUE'],
    ['SUM(F2:F6,1)', 11.5],
    ['SUM(F2,1/0)', undefined],
    ['AVERAGE(F2:F6)', 3.5],
    ['AVERAGE(F4:F5)', undefined],
    ['MEDIAN(F2:F6,1)', 1.75],
    ['PRODUCT(F2:F6)', -120],
    ['MIN(F2:F6)', -4],
    ['MAX(F2:F6)', 12],
    ['MAX(F4:F5)', 0],
    ['COUNT(F2:F6)', 3],
    ['COUNTA(F2:F6)', 4],
    ['COUNTBLANK(F2:F6)', 1],
    ['COUNTIF(F2:F6,">0")', 2],
    ['COUNTIF(F2:F6,12)', 1],
    ['COUNTIF(F2:F6,"<>12")', 4],
    ['COUNTIF(F2:F6,"p?a*")', 1],
    ['COUNTIF(F2:F6,"pea")', 0],
    ['COUNTIF(F2:F6,"<>")', 4],
    ['COUNTIFS(F2:F6,">0",F2:F6,"<"&F2)', 1],
    ['SUMIF(F2:F6,">=2.5")', 14.5],
    ['SUMIF(F4:F5,"PEAR",F2:F3)', 12],
    ['SUMIFS(F2:F6,F2:F6,"<12",F2:F6,"<>2.5")', -4],
    ['AVERAGEIF(F2:F6,">0")', 7.25],
    ['SUMPRODUCT(F2:F3,F2:F3)', 150.25],
    ['SUMPRODUCT((F2:F3>3)*F2:F3)', 12],
    ['SUMPRODUCT(F2:F3,F2:F6)', undefined],
    ['ROUND(2.5,0)', 3],
    ['ROUND(-2.5,0)', -3],
    ['ROUND(1.005,2)', 1.01],
    ['ROUND(1250,-2)', 1300],
    ['ROUNDUP(0.1+0.2,1)', 0.3],
    ['ROUNDUP(-1.21,1)', -1.3],
    ['ROUNDDOWN(4.35*100,0)', 435],
    ['TRUNC(-1.99)', -1],
    ['INT(-1.5)', -2],
    ['CEILING(2.1,0.5)', 2.5],
    ['CEILING(-2.1,-2)', -4],
    ['CEILING(0.07*100,1)', 7],
    ['FLOOR(0.3,0.1)', 0.3],
    ['FLOOR(2,-1)', undefined],
    ['MROUND(7.5,5)', 10],
    ['MOD(-7,3)', 2],
    ['MOD(1,0)', undefined],
    ['QUOTIENT(-7,2)', -3],
    ['ABS(F6)', 4],
    ['SIGN(F6)', -1],
    ['POWER(2,0.5)', 1.4142135623731],
    ['SQRT(16)', 4],
    ['EXP(1)', 2.71828182845905],
    ['LN(0)', undefined],
    ['LOG(8,2)', 3],
    ['LOG(1000)', 3],
    ['LOG10(0.01)', -2],
    ['PI()', 3.14159265358979],
    ['ROUND(PMT(5%/12,360,200000),8)', -1073.64324602],
    ['PMT(0,10,1000)', -100],
    ['ROUND(PMT(0.01,24,5000,-1000,1),8)', -196.33058306],
    ['ROUND(PMT(0.01,24,5000,,1),8)', -233.0369912],
    ['ROUND(FV(0.005,120,-100,-1000,1),8)', 18289.27108808],
    ['ROUND(PV(0.004,60,-250),8)', 13312.21695501],
    ['ROUND(NPER(0.01,-100,1000),8)', 10.58864446],
    ['ROUND(IPMT(0.01,3,24,5000),8)', -46.27411604],
    ['ROUND(PPMT(0.01,3,24,5000,0,1),8)', -187.22103473],
    ['LEN(F3)', 3],
    ['LEFT(F4)', 'P'],
    ['LEFT(F4,-1)', undefined],
    ['RIGHT(F4,9)', 'Pear'],
    ['RIGHT(F4,0)', undefined],
    ['MID(F4,2,2)', 'ea'],
    ['MID(F4,0,2)', undefined],
    ['UPPER("élan")', 'ÉLAN'],
    ['LOWER(F4)', 'pear'],
    ['PROPER("o\'neil mc-DONALD 2nd")', 'O\'Neil Mc-Donald 2Nd'],
    ['TRIM("  a   b ")', 'a b'],
    ['CONCATENATE(F4," ",F3)', 'Pear 2.5'],
    ['CONCAT(F2:F6)', '122.5Pear-4'],
    ['TEXTJOIN("-",1,F2:F6)', '12-2.5-Pear--4'],
    ['TEXTJOIN("-",0,F4:F6)', 'Pear---4'],
    ['SUBSTITUTE("a-b-c","-","$&")', 'a$&b$&c'],
    ['SUBSTITUTE("a-b-c","-","+",2)', 'a-b+c'],
    ['REPLACE("abcdef",2,3,"X")', 'aXef'],
    ['REPT("ab",2.9)', 'abab'],
    ['FIND("a","Abca")', 4],
    ['FIND("z","abc")', undefined],
    ['SEARCH("B?D","abcd")', 2],
    ['SEARCH("~*","a*b")', 2],
    ['SEARCH("b*e","abcabe",3)', 5],
    ['EXACT("a","A")', 'FALSE'],
    ['CHAR(65)', 'A'],
    ['VALUE("1,234.5")', 1234.5],
    ['VALUE("$12")', 12],
    ['VALUE("abc")', undefined],
    ['TEXT(1234567.891,"#,##0.00")', '1,234,567.89'],
    ['TEXT(-1234.5,"$#,##0")', '-$1,235'],
    ['TEXT(-5,"0.0;(0.0)")', '(5.0)'],
    ['TEXT(0,"0;-0;""none""")', 'none'],
    ['TEXT(0.256,"0.0%")', '25.6%'],
    ['TEXT(7,"000")', '007'],
    ['TEXT(0.5,"#.0#")', '.5'],
    ['TEXT(1.005,"0.00")', '1.01'],
    ['TEXT(5551234567,"(000) 000-0000")', '(555) 123-4567'],
    ['TEXT(1234567,"0.0,,""M""")', '1.2M'],
    ['TEXT(12345.678,"0.00E+00")', '1.23E+04'],
    ['TEXT(3,"0 ""days""")', '3 days'],
    ['TEXT(F4,"0.0")', 'Pear'],
    ['TEXT(F7,"dddd, d mmmm yyyy")', 'Wednesday, 31 January 2024'],
    ['TEXT(F7,"ddd dd/mm/yy")', 'Wed 31/01/24'],
    ['TEXT(F7+0.76,"h:mm AM/PM")', '6:14 PM'],
    ['TEXT(0.5104166667,"hh:mm:ss")', '12:15:00'],
    ['TEXT(1.5,"[h]:mm")', '36:00'],
    ['YEAR(F7)&MONTH(F7)&DAY(F7)', '2024131'],
    ['F7*1', 45322],
    ['F7>DATE(2024,1,30)', 'TRUE'],
    ['DATE(2024,14,0)*1', 45688],
    ['DATE(2024,3,-1)*1', 45350],
    ['DATEVALUE("2024-02-29")*1', 45351],
    ['DAYS(DATE(2025,1,1),F7)', 336],
    ['EDATE(F7,1)*1', 45351],
    ['EDATE(F7,-2)*1', 45260],
    ['EOMONTH(F7,13)*1', 45716],
    ['WEEKDAY(F7)', 4],
    ['WEEKDAY(F7,2)', 3],
    ['WEEKDAY(F7,3)', 2],
    ['WEEKDAY(F7,16)', 5],
    ['DATEDIF(DATE(2000,2,29),DATE(2018,2,28),"Y")', 17],
    ['DATEDIF(F7,DATE(2025,3,30),"M")', 13],
    ['DATEDIF(F7,DATE(2025,3,30),"YM")', 1],
    ['DATEDIF(F7,DATE(2025,3,30),"YD")', 58],
    ['DATEDIF(DATE(2024,1,15),DATE(2025,3,10),"MD")', 23],
    ['DATEDIF(F7,DATE(2025,3,30),"d")', 424],
    ['DATEDIF(F7,DATE(2020,1,1),"D")', undefined],
    ['NETWORKDAYS(F7,DATE(2024,3,3))', 23],
    ['NETWORKDAYS(DATE(2024,3,3),DATE(2024,1,1),F7:F7)', -44],
    ['TIME(25,30,0)*24', 1.5],
    ['HOUR(0.76)&":"&MINUTE(0.76)&":"&SECOND(0.76)', '18:14:24'],
  ])('=%s is %j', async (formula, expected) => {
    expect(await calculate(`=${formula}`)).toBe(expected);
  });

  it.each([
    ['=MOD(5.5,0.2)', 0.1],
    ['=F5', undefined],
    ['="10"=10', 'TRUE'],
    ['="007"="7"', 'FALSE'],
    ['=IF(F4,1,2)', 1],
    ['=AND(F2,F5)', 'FALSE'],
    ['=F7&""', '2024-01-31'],
    ['=YEAR(F5)', undefined],
    ['=DATEDIF(F7,DATE(2024,3,1),"MD")', 1],
    ['=TEXT(0.5,"# ?/?")', undefined],
  ])('%s departs from a spreadsheet, and is %j', async (formula, expected) => {
    expect(await calculate(formula)).toBe(expected);
  });

  it.each([
    ['= round( $f$3 * 1,5 ; 1 )', 3.8],
    ['=IF(F4="a;b",1,5)', 5],
    ['=_xlfn.CONCAT(c, [A])', 'Pear12'],
    ['=SUM(G3:B2)', 14.5],
    ['=DATE(2024,2,30)', '2024-03-01'],
    ['=TIME(9,5,0)', '09:05'],
    ['=DATE(10000,1,1)', undefined],
    ['Round(pmt(0, 3, -a - 1), 2)', 4.33],
  ])('%s is %j', async (formula, expected) => {
    expect(await calculate(formula)).toBe(expected);
  });
});

describe('TODAY and NOW', () => {
  afterEach(() => {
    vi.useRealTimers();
    vi.unstubAllEnvs();
  });

  it.each([
    ['America/Los_Angeles', '2029-12-31, 2029-12-31 18:30'],
    ['Asia/Kolkata', '2030-01-01, 2030-01-01 08:00'],
  ])('follow the clock in %s', async (zone, expected) => {
    vi.stubEnv('TZ', zone);
    vi.setSystemTime('2030-01-01T02:30Z');
    expect(await calculate('=TODAY() & ", " & NOW()')).toBe(expected);
  });
});

describe('the functions that authors may call', () => {
  const sorted = (names) => [...new Set(names)].sort();

  it('are those that there are', () => {
    const defined = [...spreadsheetFunctions.keys()].filter((name) => /\.[A-Z]/.test(name));
    expect(sorted([...signatures.keys()].map((name) => `sheet.${name}`))).toEqual(sorted(defined));
  });

  it('are those of the manual', () => {
    const manual = readFileSync(new URL('../../../docs/logic.md', import.meta.url), 'utf8');
    expect(sorted(manual.match(/\b[A-Z][A-Z\d]+(?=\()/g))).toEqual(sorted(signatures.keys()));
  });
});

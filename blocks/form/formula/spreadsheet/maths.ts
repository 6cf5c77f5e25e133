import { define, type SheetFunction } from './define.ts';
import { power } from './operators.ts';
import { add, ERROR, round, tidy, toNumber } from './values.ts';

export const ofNumbers = (run: (...numbers: number[]) => number): SheetFunction => define<number[]>([toNumber], run);

const floor = (number: number): number => Math.floor(tidy(number));

const roundDown = ofNumbers((number, digits) => round(number, digits, Math.floor));

const toMultiple = (toWhole: (number: number) => number, number: number, step: number): number => (
  number > 0 && step < 0 ? ERROR : number && toWhole(tidy(number / step)) * step
);

export const MATHS: Record<string, SheetFunction> = {
  ROUND: define([toNumber, toNumber], round),
  ROUNDUP: ofNumbers((number, digits) => round(number, digits, Math.ceil)),
  ROUNDDOWN: roundDown,
  TRUNC: roundDown,
  INT: ofNumbers(floor),
  CEILING: ofNumbers((number, step = 1) => step && toMultiple(Math.ceil, number, step)),
  FLOOR: ofNumbers((number, step = 1) => toMultiple(Math.floor, number, step)),
  MROUND: ofNumbers((number, step) => number * step < 0 ? ERROR : step && round(number / step) * step),
  MOD: ofNumbers((number, divisor) => add(number, -divisor * floor(number / divisor))),
  QUOTIENT: ofNumbers((number, divisor) => Math.trunc(tidy(number / divisor))),
  ABS: ofNumbers(Math.abs),
  SIGN: ofNumbers(Math.sign),
  POWER: power,
  SQRT: ofNumbers(Math.sqrt),
  EXP: ofNumbers(Math.exp),
  LN: ofNumbers(Math.log),
  LOG: ofNumbers((number, base = 10) => base > 0 ? Math.log(number) / Math.log(base) : ERROR),
  LOG10: ofNumbers(Math.log10),
  PI: () => Math.PI,
};

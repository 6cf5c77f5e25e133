import { asNumber, asNumbers } from '../conversions.ts';
import { define, type Definition } from '../define.ts';

const total = (numbers: number[]): number => numbers.reduce((sum, number) => sum + number, 0);

const mean = (numbers: number[]): number => total(numbers) / numbers.length;

const orNull = (number: number): number | null => (Number.isNaN(number) ? null : number);

/** A sample has one degree of freedom fewer than a population. */
const deviation = (lostDegrees: number): Definition => define([asNumbers], (numbers) => {
  if (numbers.length <= lostDegrees) return null;
  const centre = mean(numbers);
  return orNull(Math.sqrt(total(numbers.map((number) => (number - centre) ** 2)) / (numbers.length - lostDegrees)));
});

export const NUMBERS = {
  abs: define([asNumber], Math.abs),
  avg: define([asNumbers], mean),
  ceil: define([asNumber], Math.ceil),
  exp: define([asNumber], Math.exp),
  floor: define([asNumber], Math.floor),
  mod: define([asNumber, asNumber], (dividend, divisor) => dividend % divisor),
  sqrt: define([asNumber], (number) => orNull(Math.sqrt(number))),
  stdev: deviation(1),
  stdevp: deviation(0),
  trunc: define([asNumber, asNumber], (number, digits = 0) => Math.trunc(number * 10 ** digits) / 10 ** digits),
};

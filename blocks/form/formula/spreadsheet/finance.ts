// Loans and savings at a fixed rate. Money paid out is negative, and `atStart` moves payments to the start of a period.
import type { SheetFunction } from './define.ts';
import { ofNumbers } from './maths.ts';
import { ERROR } from './values.ts';

const growth = (rate: number, periods: number): number => (1 + rate) ** periods;

/** What a payment of 1 in each period comes to in the end. */
const annuity = (rate: number, periods: number, atStart: number): number => (
  rate ? (growth(rate, periods) - 1) / rate * (atStart ? 1 + rate : 1) : periods
);

const futureValue = (rate: number, periods: number, payment: number, present = 0, atStart = 0): number => (
  -present * growth(rate, periods) - payment * annuity(rate, periods, atStart)
);

const paymentFor = (rate: number, periods: number, present: number, future = 0, atStart = 0): number => (
  -(present * growth(rate, periods) + future) / annuity(rate, periods, atStart)
);

function interestIn(rate: number, period: number, periods: number, present: number, future = 0, atStart = 0): number {
  if (period < 1 || period > periods) return ERROR;
  const payment = paymentFor(rate, periods, present, future, atStart);
  const interest = futureValue(rate, period - 1, payment, present, atStart) * rate;
  if (!atStart) return interest;
  return period === 1 ? 0 : interest / (1 + rate);
}

export const FINANCE: Record<string, SheetFunction> = {
  PMT: ofNumbers(paymentFor),
  FV: ofNumbers(futureValue),
  PV: ofNumbers((rate, periods, payment, future = 0, atStart = 0) => (
    -(future + payment * annuity(rate, periods, atStart)) / growth(rate, periods)
  )),
  NPER: ofNumbers((rate, payment, present, future = 0, atStart = 0) => {
    if (!rate) return -(present + future) / payment;
    const perpetuity = payment * (atStart ? 1 + rate : 1) / rate;
    return Math.log((perpetuity - future) / (perpetuity + present)) / Math.log(1 + rate);
  }),
  IPMT: ofNumbers(interestIn),
  PPMT: ofNumbers((rate, period, periods, present, future, atStart) => (
    paymentFor(rate, periods, present, future, atStart) - interestIn(rate, period, periods, present, future, atStart)
  )),
};

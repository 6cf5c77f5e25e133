import { fail } from './error.ts';

export const MAX_LENGTH = 10_000;
export const MAX_DEPTH = 200;
const MAX_WORK = 5_000_000;

export interface Meter {
  allowance: number;
}

// Belongs to the evaluation in progress, which is synchronous, so forms cannot affect each other through it.
let meter: Meter = { allowance: Infinity };

export const currentMeter = (): Meter => meter;

/** Makes the work of a copy of this module, in another script, count against the same allowance. */
export function shareMeter(shared: Meter): void {
  meter = shared;
}

/** Counts work, roughly one for each item visited or character built, before it is done where possible. */
export function spend(work: number): void {
  meter.allowance -= work;
  if (meter.allowance < 0) fail('The formula does too much work or builds too much data.');
}

/** Runs with a fresh allowance. A host may evaluate one formula in the middle of another. */
export function metered<A, B>(run: (first: A, second: B) => unknown, first: A, second: B): unknown {
  const outer = meter.allowance;
  meter.allowance = MAX_WORK;
  try {
    return run(first, second);
  } finally {
    meter.allowance = outer;
  }
}

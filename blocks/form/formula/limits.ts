import { fail } from './error.ts';

export const MAX_LENGTH = 10_000;
export const MAX_DEPTH = 200;
const MAX_WORK = 5_000_000;

// Belongs to the evaluation in progress, which is synchronous, so forms cannot affect each other through it.
let allowance = Infinity;

/** Counts work, roughly one for each item visited or character built, before it is done where possible. */
export function spend(work: number): void {
  allowance -= work;
  if (allowance < 0) fail('The formula does too much work or builds too much data.');
}

/** Runs with a fresh allowance. A host may evaluate one formula in the middle of another. */
export function metered<A, B>(run: (first: A, second: B) => unknown, first: A, second: B): unknown {
  const outer = allowance;
  allowance = MAX_WORK;
  try {
    return run(first, second);
  } finally {
    allowance = outer;
  }
}

import { asNumber, type Conversion } from '../conversions.ts';
import { fail } from '../error.ts';
import type { Evaluator } from '../values.ts';

export const asExpression: Conversion<Evaluator> = (value) => (
  typeof value === 'function' ? value as Evaluator : fail('Expected an expression that starts with &.')
);

/** A count or a position. Rounding down keeps -0.5 negative. */
export const asWhole: Conversion<number> = (value, scope) => Math.floor(asNumber(value, scope));

/** Runs a platform function that throws on a bad argument, and throws a FormulaError instead. */
export function attempt<T>(run: () => T, problem: string): T {
  try {
    return run();
  } catch {
    return fail(problem);
  }
}

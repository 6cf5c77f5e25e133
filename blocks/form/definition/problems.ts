import type { ERRORS, WARNINGS } from './wording/general.ts';
import type { RULE_FAULTS } from './wording/logic.ts';
import type { SOURCE_ERRORS, SOURCE_WARNINGS } from './wording/sources.ts';

export type ProblemCode = keyof (
  typeof ERRORS & typeof WARNINGS & typeof SOURCE_ERRORS & typeof SOURCE_WARNINGS & typeof RULE_FAULTS
);

/** Where a Problem is: a table's row and column, or a field of a JSON definition and its property. */
export interface Place {
  row?: number;
  column?: string;
  field?: string;
  /** The address of the sheet that the row is in, when it is not in the block's own table. */
  sheet?: string;
  /** What would have been right there, for "did you mean". */
  candidates?: string[];
  /** The table's headers, so that no column is suggested that it already has. */
  headers?: string[];
}

/** Something for the author to mend. The words are in wording/, which visitors never download. */
export interface Problem extends Place {
  code: ProblemCode;
  /** The text at fault. */
  found?: string;
}

export type Report = (code: ProblemCode, found?: string, place?: Place) => void;

/** A Problem that leaves no form to show. */
export class FatalProblem extends Error {
  problem: Problem;

  constructor(code: ProblemCode, found?: string) {
    super(code);
    this.problem = { code, found };
  }
}

/** Each script has its own copy of the class, so `instanceof` would miss one that a part threw. */
export const isFatalProblem = (error: unknown): error is FatalProblem => error instanceof Error && 'problem' in error;

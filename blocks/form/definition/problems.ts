import type { LogicProblemCode } from './logic/problems.ts';

export type ProblemCode =
  | LogicProblemCode
  | 'empty' | 'unreachable' | 'elsewhere' | 'not-json' | 'not-a-form' | 'no-form-on-page' | 'link-loop'
  | 'sheet-header' | 'sheet-title' | 'other-tabs' | 'dialect' | 'no-type' | 'file-content' | 'shifted-row'
  | 'option-names' | 'depends-on' | 'depends-key' | 'fieldset' | 'rules-cell' | 'no-effect'
  | 'too-many-fields' | 'too-many-cells' | 'too-deep' | 'too-many-instances' | 'crash'
  | 'no-endpoint' | 'setting' | 'stray-row' | 'column' | 'repeated-column' | 'stray-cell' | 'type' | 'field-type'
  | 'yes-no' | 'number' | 'date' | 'size' | 'pattern' | 'range' | 'property'
  | 'no-label' | 'duplicate-name' | 'no-options' | 'options-link' | 'default' | 'fieldset-loop' | 'component'
  | 'rule' | 'cycle' | 'functions' | 'overfull' | 'draft' | 'captcha'
  | 'endpoint' | 'no-service' | 'format' | 'one-option' | 'duplicate-option';

/** Where a Problem is: a table's row and column, or a field of a JSON definition and its property. */
export interface Place {
  row?: number;
  column?: string;
  field?: string;
  /** The address of the sheet that the row is in, when it is not in the block's own table. */
  sheet?: string;
  /** What would have been right there, for "did you mean". */
  candidates?: string[];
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

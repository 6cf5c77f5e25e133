export type ProblemCode =
  | 'empty' | 'unreachable' | 'not-json' | 'not-a-form' | 'no-form-on-page' | 'sheet' | 'link-loop'
  | 'too-many-fields' | 'too-deep' | 'too-many-instances' | 'crash'
  | 'no-endpoint' | 'setting' | 'stray-row' | 'column' | 'repeated-column' | 'stray-cell' | 'type'
  | 'yes-no' | 'number' | 'date' | 'size' | 'pattern' | 'range' | 'property'
  | 'no-label' | 'duplicate-name' | 'no-options' | 'options-link' | 'default' | 'fieldset-loop' | 'component'
  | 'rule' | 'cycle' | 'functions' | 'overfull' | 'draft';

/** Where a Problem is: a table's row and column, or a field of a JSON definition and its property. */
export interface Place {
  row?: number;
  column?: string;
  field?: string;
}

/** Something for the author to mend. The words are in wording.ts, which visitors never download. */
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
    super(`${code} ${found ?? ''}`);
    this.problem = { code, found };
  }
}

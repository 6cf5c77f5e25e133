export type LogicProblemCode =
  | 'logic-value' | 'logic-operator' | 'logic-bracket' | 'logic-quote' | 'logic-size' | 'logic-name' | 'logic-label'
  | 'logic-row' | 'logic-function' | 'logic-arguments' | 'logic-option' | 'logic-never' | 'logic-number' | 'logic-date'
  | 'logic-comparison' | 'logic-start' | 'logic-lone' | 'logic-list' | 'logic-target' | 'logic-cycle'
  | 'logic-between';

/** What keeps one cell from becoming a rule. */
export class Mistake extends Error {
  readonly code: LogicProblemCode;
  readonly found?: string;
  /** What the author may have meant. */
  readonly candidates?: string[];

  constructor(code: LogicProblemCode, found?: string, candidates?: string[]) {
    super(code);
    this.code = code;
    this.found = found;
    this.candidates = candidates;
  }
}

export function refuse(code: LogicProblemCode, found?: string, candidates?: string[]): never {
  throw new Mistake(code, found, candidates);
}

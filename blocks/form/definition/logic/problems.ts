export type LogicProblemCode =
  | 'logic-value' | 'logic-operator' | 'logic-bracket' | 'logic-quote' | 'logic-size' | 'logic-name' | 'logic-label'
  | 'logic-row' | 'logic-function' | 'logic-arguments' | 'logic-option' | 'logic-never' | 'logic-number' | 'logic-date'
  | 'logic-comparison' | 'logic-start' | 'logic-lone' | 'logic-list' | 'logic-target' | 'logic-cycle'
  | 'logic-between';

/** What keeps one cell from becoming a rule. */
export class Mistake extends Error {
  declare code: LogicProblemCode;
  declare found?: string;
  /** What the author may have meant. */
  declare candidates?: string[];
}

export function refuse(code: LogicProblemCode, found?: string, candidates?: string[]): never {
  throw Object.assign(new Mistake(code), { code, found, candidates });
}

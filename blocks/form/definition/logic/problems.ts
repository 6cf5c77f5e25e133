import type { ProblemCode } from '../problems.ts';

/** What keeps one cell from becoming a rule. */
export class Mistake extends Error {
  readonly code: ProblemCode;
  readonly found?: string;
  /** What the author may have meant. */
  readonly candidates?: string[];

  constructor(code: ProblemCode, found?: string, candidates?: string[]) {
    super(code);
    this.code = code;
    this.found = found;
    this.candidates = candidates;
  }
}

export function refuse(code: ProblemCode, found?: string, candidates?: string[]): never {
  throw new Mistake(code, found, candidates);
}

// Puts a Problem into words for its author.
import type { Problem, ProblemCode } from '../problems.ts';
import { ERRORS, WARNINGS, type Wording } from './general.ts';
import { RULE_FAULTS } from './logic.ts';
import { sourceDetails } from './source-details.ts';
import { SOURCE_ERRORS, SOURCE_WARNINGS } from './sources.ts';
import { mendFor } from './suggestions.ts';

export interface Description extends Omit<Problem, 'candidates' | 'headers'> {
  severity: 'error' | 'warning';
  /** The row and column, or the field and property, in words. */
  where: string;
  message: string;
  /** What to type instead. */
  mend: string;
}

const WORDING: Record<ProblemCode, Wording> = {
  ...ERRORS, ...WARNINGS, ...SOURCE_ERRORS, ...SOURCE_WARNINGS, ...RULE_FAULTS,
};

const LONGEST_QUOTE = 200;

export function describe({ candidates, headers, ...problem }: Problem): Description {
  const { code, found = '', sheet, row, column, field } = problem;
  const [words, mend] = WORDING[code];
  const message = code in RULE_FAULTS ? `The rule is ignored, because ${words}` : words;
  const quote = `“${found.length > LONGEST_QUOTE ? `${found.slice(0, LONGEST_QUOTE)}…` : found}”`;
  const part = row ? 'column' : 'property';
  const where = [
    sheet && `sheet “${sheet}”`, row && `row ${row}`, field && `field “${field}”`, column && `${part} “${column}”`,
  ];
  return {
    ...problem,
    severity: code in WARNINGS || code in SOURCE_WARNINGS ? 'warning' : 'error',
    where: where.filter(Boolean).join(', '),
    message: message.replace('%', () => quote),
    mend: mendFor({ ...problem, candidates, headers }) ?? mend,
    ...sourceDetails(problem, candidates),
  };
}

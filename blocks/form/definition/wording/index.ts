// Puts a Problem into words for its author.
import type { Problem, ProblemCode } from '../problems.ts';
import { wordsIn } from '../vocabulary/index.ts';
import { COLUMNS, TYPES } from '../vocabulary/words.ts';
import { ERRORS, WARNINGS, type Wording } from './general.ts';
import { RULE_FAULTS } from './logic.ts';
import { sourceDetails } from './source-details.ts';
import { SOURCE_ERRORS, SOURCE_WARNINGS } from './sources.ts';
import { mendFor, suggest } from './suggestions.ts';

export interface Description extends Omit<Problem, 'candidates'> {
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
const MESSAGE_COLUMNS = ['Required error message', 'Pattern error message', 'Valid if message'];

/** What may have been meant, for the Problems whose reader does not say. */
const CANDIDATES: Partial<Record<ProblemCode, string[]>> = {
  type: wordsIn(TYPES).map(([word]) => word),
  column: [...wordsIn(COLUMNS).map(([word]) => word), ...MESSAGE_COLUMNS],
};

export function describe({ candidates, ...problem }: Problem): Description {
  const { code, found = '', sheet, row, column, field } = problem;
  const [words, mend] = WORDING[code];
  const message = code in RULE_FAULTS ? `The rule is ignored, because ${words}` : words;
  const quote = `“${found.length > LONGEST_QUOTE ? `${found.slice(0, LONGEST_QUOTE)}…` : found}”`;
  const part = row ? 'column' : 'property';
  const where = [
    sheet && `sheet “${sheet}”`, row && `row ${row}`, field && `field “${field}”`, column && `${part} “${column}”`,
  ];
  const meant = suggest(found, candidates ?? CANDIDATES[code] ?? []);
  return {
    ...problem,
    severity: code in WARNINGS || code in SOURCE_WARNINGS ? 'warning' : 'error',
    where: where.filter(Boolean).join(', '),
    message: message.replace('%', () => quote),
    mend: meant ? `Did you mean “${meant}”?` : mendFor(code, found) ?? mend,
    ...sourceDetails(problem, candidates),
  };
}

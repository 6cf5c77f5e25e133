// Problems that change nothing in the form, so that only authors need download the code that finds them.
import { formatDate } from '../locale/date-patterns.ts';
import { formatNumber, readPattern } from '../locale/number-patterns.ts';
import type { ProblemCode, Report } from './problems.ts';
import type { Entry } from './table/entry.ts';
import type { FieldDefinition } from './types.ts';
import { flatten, holdsDate } from './values.ts';

type Warning = [code: ProblemCode, column: string, found: string];

/** `S / M / L` or `Yes/No`, but not a sentence with "and/or" in it. */
const UNDIVIDED = /^[^\s/:]+[/|]|\s[/|]\s|;.*;/;

function canFormat(field: FieldDefinition, pattern: string): boolean {
  if (holdsDate(field)) return formatDate('2001-01-01', pattern) !== undefined;
  return pattern.includes('{}') || formatNumber(1, ...readPattern(pattern, {})) !== undefined;
}

const reviewFormats = (field: FieldDefinition): Warning[] => (
  (['displayFormat', 'editFormat'] as const).flatMap((column): Warning[] => {
    const pattern = field[column];
    return pattern && !canFormat(field, pattern) ? [['format', column, pattern]] : [];
  })
);

function reviewOptions({ enum: values = [], enforceEnum }: FieldDefinition): Warning[] {
  const options = enforceEnum ? values.map(String) : [];
  const [first = ''] = options;
  if (options.length === 1) return UNDIVIDED.test(first) ? [['one-option', 'options', first]] : [];
  const repeated = options.toSorted().find((option, index, sorted) => option === sorted[index + 1]);
  return repeated ? [['duplicate-option', 'options', repeated]] : [];
}

/** Reports on a field's row, or else by its name. */
export function reviewFields(form: FieldDefinition, entries: Map<FieldDefinition, Entry>, report: Report): void {
  for (const field of flatten(form)) {
    const entry = entries.get(field);
    for (const [code, column, found] of [...reviewFormats(field), ...reviewOptions(field)]) {
      if (entry) entry.report(code, column, found);
      else report(code, found, { field: field.name, column });
    }
  }
}

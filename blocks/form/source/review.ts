// Warnings that change nothing in the form, so that only authors need download the code that finds them.
import { canFormat } from '../components/shared/formats.ts';
import type { ProblemCode, Report } from '../definition/problems.ts';
import type { Entry } from '../definition/table/entry.ts';
import type { FieldDefinition } from '../definition/types.ts';

type Finding = [code: ProblemCode, found: string, column: string];

/** `S / M / L` or `Yes/No`, but not a sentence with "and/or" in it. */
const UNDIVIDED = /^[^\s/:]+[/|]|\s[/|]\s|;.*;/;

const reviewFormats = (field: FieldDefinition): Finding[] => (
  (['displayFormat', 'editFormat'] as const).flatMap((column): Finding[] => {
    const pattern = field[column];
    return pattern && !canFormat(field, pattern) ? [['format', pattern, column]] : [];
  })
);

function reviewOptions(field: FieldDefinition): Finding[] {
  const options = field.enforceEnum ? field.enum?.map(String) ?? [] : [];
  const [first = '', second] = options;
  if (second === undefined) return UNDIVIDED.test(first) ? [['one-option', first, 'options']] : [];
  const repeated = options.toSorted().find((option, index, sorted) => option === sorted[index + 1]);
  return repeated ? [['duplicate-option', repeated, 'options']] : [];
}

/** A field with no row is reported by its name. */
export function reviewFields(lines: { field: FieldDefinition; entry?: Entry }[], report: Report): void {
  for (const { field, entry } of lines) {
    for (const [code, found, column] of [...reviewFormats(field), ...reviewOptions(field)]) {
      report(code, found, entry?.place(column) ?? { field: field.name, column });
    }
  }
}

// Apart from the readers, since only authors need the code that knows the formats unless a field is drawn with one.
import { formatDate } from '../locale/date-patterns.ts';
import { formatNumber, readPattern } from '../locale/number-patterns.ts';
import type { Report } from './problems.ts';
import type { Entry } from './table/entry.ts';
import type { FieldDefinition } from './types.ts';
import { flatten, holdsDate } from './values.ts';

function canFormat(field: FieldDefinition, pattern: string): boolean {
  if (holdsDate(field)) return formatDate('2001-01-01', pattern) !== undefined;
  return pattern.includes('{}') || formatNumber(1, ...readPattern(pattern, {})) !== undefined;
}

/** Reports each format that is not understood: on its row, or else by its field's name. */
export function reviewFormats(form: FieldDefinition, entries: Map<FieldDefinition, Entry>, report: Report): void {
  for (const field of flatten(form)) {
    for (const column of ['displayFormat', 'editFormat'] as const) {
      const pattern = field[column];
      if (!pattern || canFormat(field, pattern)) continue;
      const entry = entries.get(field);
      if (entry) entry.report('format', column);
      else report('format', pattern, { field: field.name, column });
    }
  }
}

// The reader of plain tables, which is all that most forms download. details/ reads the others with the same pieces.
import { readSettings } from '../block.ts';
import { withImplied } from '../implied.ts';
import { MAX_FIELDS } from '../limits.ts';
import type { FieldDefinition, FormDefinition, Row, Settings } from '../types.ts';
import { toKey } from '../values.ts';
import { addCommonHints } from './autofill.ts';
import { readEntry } from './entry.ts';
import { hasOddOptions, readField } from './field.ts';
import { findFieldType } from './field-types.ts';
import { guessLayout } from './layout.ts';
import { badEndpoint, completeLines, takeSubmitRow, toForm } from './lines.ts';
import { PLAIN_COLUMN } from './plain.ts';

/** A plain button may be meant to submit, and an asterisk to make a field required. */
const needsWholeReader = (field: FieldDefinition): unknown => (
  hasOddOptions(field) || (field.fieldType === 'button' && !field.buttonType) || field.label?.value.includes('*')
);

/** Gives nothing for a table with a Problem, since what is one here may be in order for the whole reader. */
export function readPlainTable(rows: Row[]): FormDefinition | undefined {
  const doubts: unknown[] = [];
  const doubt = (code: unknown): unknown => doubts.push(code);
  const [block, rest] = readSettings(rows, doubt, ({ text }) => findFieldType(text));
  const columns = rest[0]?.cells.map(({ text }) => PLAIN_COLUMN.exec(toKey(text))?.[1]?.replace('field', '')) ?? [];
  const isHeader = columns.includes('label')
    && columns.every((column, at) => column === '' || (column && columns.indexOf(column) === at));
  const layout = isHeader ? { columns, headers: [], body: rest.slice(1) } : guessLayout(rest);

  const own: Settings = {};
  const lines = layout.body.flatMap((row) => {
    const entry = readEntry(row, layout, doubt);
    takeSubmitRow(entry, own);
    const field = withImplied(readField(entry));
    if (needsWholeReader(field)) doubt(field);
    return { entry, field };
  });
  completeLines(lines, layout, doubt);
  if (doubts[0] || lines[MAX_FIELDS] || badEndpoint(own, block)) return undefined;
  return toForm(addCommonHints(lines.map(({ field }) => field)), own, block);
}

import { filledCells } from '../block.ts';
import type { Report } from '../problems.ts';
import type { Row } from '../types.ts';
import { toKey } from '../values.ts';
import { findFieldType } from './field-types.ts';

/** Each column's name, then the other headers that mean it. */
const COLUMNS = [
  'type fieldType',
  'label labelValue question',
  'name field fieldName',
  'required mandatory',
  'options enum choices',
  'optionNames optionsName enumNames',
  'description help helpText hint',
  'value',
  'default',
  'checked selected',
  'placeholder',
  'tooltip',
  'autocomplete',
  'id',
  'style customClass',
  'colspan width',
  'customType',
  'fieldset parent',
  'repeatable',
  'multiple',
  'visible',
  'hidden',
  'enabled',
  'readOnly',
  'richText',
  'min minimum',
  'max maximum',
  'minLength',
  'maxLength',
  'step',
  'pattern',
  'format',
  'accept',
  'maxFileSize',
  'action',
  'extra',
];

export const columns = new Map(COLUMNS.flatMap((text) => {
  const headers = text.split(' ');
  return headers.map((header) => [toKey(header), headers[0] ?? '']);
}));

/** "Min Error Message" and "constraintMessages.minimum" are both the column `min:message`. */
function findColumn(header = ''): string | undefined {
  const key = toKey(header);
  const constraint = key.replace(/^constraintmessages|(error)?message$/, '');
  const column = columns.get(constraint);
  return column && (constraint === key ? column : `${column}:message`);
}

export interface Layout {
  /** What each cell of a row means. */
  columns: (string | undefined)[];
  /** The same, in the author's words. */
  headers: string[];
  body: Row[];
}

function isHeader({ cells }: Row): boolean {
  const known = cells.map(({ text }) => findColumn(text));
  // "Step" and "Hidden" are both columns and field types.
  const startsWithType = cells.slice(0, 2).some(({ text }) => findFieldType(text));
  if (startsWithType) return !!known[0] && !!known[1] && known.includes('type');
  return known.includes('type') || known.filter(Boolean).length > 1;
}

function guessLayout(body: Row[]): Layout {
  const typesIn = (index: number): number => body.filter(({ cells }) => findFieldType(cells[index]?.text)).length;
  const headers = [...typesIn(1) > typesIn(0) ? ['label', 'type'] : ['type', 'label'], 'name', 'required'];
  return { columns: headers, headers, body };
}

export function readLayout(rows: Row[], report: Report): Layout {
  // Rows of one cell above the header are a title.
  const start = rows.findIndex((row) => filledCells(row).length > 1);
  const header = rows[start];
  if (!header || !isHeader(header)) return guessLayout(rows);

  const headers = header.cells.map(({ text }) => text);
  const known = headers.map(findColumn);
  return {
    columns: headers.map((text, index) => {
      const column = known[index];
      if (column && known.indexOf(column) === index) return column;
      if (text) report(column ? 'repeated-column' : 'column', text, { row: header.number, column: text });
      return undefined;
    }),
    headers,
    body: rows.slice(start + 1),
  };
}

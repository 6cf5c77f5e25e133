import type { Row } from '../types.ts';
import { findFieldType } from './field-types.ts';

export interface Layout {
  /** What each cell of a row means. */
  columns: (string | undefined)[];
  /** The same, in the author's words. */
  headers: string[];
  body: Row[];
  headerRow?: number;
}

/** The layout of a table that has no header row. */
export function guessLayout(body: Row[], findType = findFieldType): Layout {
  const typesIn = (index: number): number => body.filter(({ cells }) => findType(cells[index]?.text)).length;
  const headers = [...typesIn(1) > typesIn(0) ? ['label', 'type'] : ['type', 'label'], 'name', 'required'];
  return { columns: headers, headers, body };
}

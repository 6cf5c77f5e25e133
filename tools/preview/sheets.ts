import { HTTPException } from 'hono/http-exception';
import { DEFAULT_SHEET, type Sheet, type Workbook } from '../content/sheet/workbook.ts';
import { wholeNumber } from './query.ts';

const DEFAULT_LIMIT = 1000;

/** The platform's JSON for a workbook, given the `sheet`, `offset` and `limit` of a request. */
export function publishSheets(workbook: Workbook, query: URLSearchParams): object {
  const offset = wholeNumber(query, 'offset') ?? 0;
  const limit = wholeNumber(query, 'limit') ?? DEFAULT_LIMIT;
  const pageOf = ({ data, columns }: Sheet): object => {
    const rows = data.slice(offset, offset + limit);
    return { total: data.length, offset, limit: rows.length, data: rows, columns };
  };

  const wanted = query.getAll('sheet').filter(Boolean);
  if (!wanted.length && workbook.has(DEFAULT_SHEET)) wanted.push(DEFAULT_SHEET);
  const chosen = [...workbook].filter(([name]) => !wanted.length || wanted.includes(name));
  const [first] = chosen;
  if (!first && wanted.length) {
    const message = `There is no sheet "${wanted.join('" or "')}". Published: ${[...workbook.keys()].join(', ')}.`;
    throw new HTTPException(404, { message });
  }
  if (first && chosen.length === 1 && wanted.length < 2) return { ...pageOf(first[1]), ':type': 'sheet' };
  return {
    ...Object.fromEntries(chosen.map(([name, sheet]) => [name, pageOf(sheet)])),
    ':version': 3,
    ':names': chosen.map(([name]) => name),
    ':type': 'multi-sheet',
  };
}

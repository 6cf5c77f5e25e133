import { z } from 'zod';
import { describe } from '../../../blocks/form/headless.ts';
import { checkSize, DEFAULT_SHEET, type Row, type Sheet, type Workbook } from './workbook.ts';

const row = z.custom<Row>((value) => typeof value === 'object' && value !== null && !Array.isArray(value));
const sheet = z.object({ data: z.array(row), columns: z.array(z.string()).optional() });

/** Other JSON may have a `data` list too, so a sheet either says what it is or has nothing else in it. */
const singleSheet = z.union([
  sheet.extend({ ':type': z.literal('sheet') }),
  sheet.extend({ total: z.unknown(), offset: z.unknown(), limit: z.unknown() })
    .partial({ total: true, offset: true, limit: true }).strict(),
]);
const multiSheet = z.looseObject({ ':names': z.array(z.string()) });

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const { message, mend } = describe({ code: 'not-json', found: text });
    throw new Error(`${message} ${mend}`, { cause });
  }
}

function toSheet(name: string, json: unknown): [string, Sheet] {
  const { data: parsed } = sheet.safeParse(json);
  if (!parsed) throw new Error(`":names" lists "${name}", but there is no such sheet with a "data" list of rows.`);
  checkSize(parsed.data.length, Object.keys(parsed.data[0] ?? {}).length);
  return [name, parsed];
}

/** Reads the platform's single-sheet or multi-sheet JSON. Gives nothing for any other JSON. */
export function readJsonSheets(text: string): Workbook | undefined {
  const json = parseJson(text);
  if (singleSheet.safeParse(json).success) return new Map([toSheet(DEFAULT_SHEET, json)]);
  const { data: sheets } = multiSheet.safeParse(json);
  return sheets && new Map(sheets[':names'].map((name) => toSheet(name, sheets[name])));
}

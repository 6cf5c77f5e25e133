import { extname } from 'node:path';
import { ContentError, type Warn } from '../error.ts';
import { readLimited } from '../file.ts';
import type { ContentFolder } from '../folder.ts';
import { decodeText } from '../text.ts';
import { readCsv } from './csv.ts';
import { readJsonSheets } from './json.ts';
import type { Workbook } from './workbook.ts';
import { readXlsx } from './xlsx.ts';

/** A workbook, or the text of JSON that is none, such as a form's definition. */
export type Data = { workbook: Workbook } | { json: string };

const MAX_MEGABYTES = 20;

/** Reads an `.xlsx`, `.csv` or `.json` file. Throws a ContentError. */
export async function readData(folder: ContentFolder, file: string, warnOfFolder: Warn): Promise<Data> {
  const name = folder.nameOf(file);
  const warn: Warn = (message) => warnOfFolder(`${name}: ${message}`);
  const extension = extname(file).toLowerCase();
  try {
    const bytes = await readLimited(file, MAX_MEGABYTES);
    if (extension === '.xlsx') return { workbook: readXlsx(bytes, warn) };
    const text = decodeText(bytes, warn);
    const workbook = extension === '.csv' ? readCsv(text, warn) : readJsonSheets(text);
    return workbook ? { workbook } : { json: text };
  } catch (error) {
    throw new ContentError(name, error);
  }
}

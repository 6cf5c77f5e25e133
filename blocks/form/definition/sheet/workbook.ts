// The platform's JSON for a spreadsheet, and files that were written by hand to look like it.
import { isRecord, toText } from '../values.ts';

export type SheetRow = Record<string, unknown>;

export interface Tab {
  /** Empty for a lone sheet. */
  name: string;
  rows: SheetRow[];
  /** Where the server says that these rows start. A plain file says 0 whatever was asked for. */
  offset: number;
}

function toTab(name: string, sheet: unknown): Tab[] {
  const { data, offset } = isRecord(sheet) ? sheet : { data: sheet, offset: 0 };
  if (!Array.isArray(data)) return [];
  return [{ name, rows: data.map((row: unknown) => isRecord(row) ? row : {}), offset: Number(offset) || 0 }];
}

/** The sheets in some JSON. Anything else has none. */
export function readTabs(json: unknown): Tab[] {
  const lone = toTab('', json);
  if (lone.length > 0 || !isRecord(json)) return lone;
  const names = Array.isArray(json[':names']) ? json[':names'].map(toText) : [];
  return [...new Set([...names, ...Object.keys(json)])]
    .flatMap((name) => isRecord(json[name]) ? toTab(name, json[name]) : []);
}

/** A tab's name as it is published. */
export const publishedName = (name: string): string => name.replace(/^(shared|helix)-/, '');

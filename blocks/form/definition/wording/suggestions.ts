// Mends that follow from the text at fault, and say more than a Problem's usual one.
import type { ProblemCode } from '../problems.ts';
import { toKey } from '../values.ts';
import { wordsIn } from '../vocabulary/index.ts';
import { SETTINGS } from '../vocabulary/words.ts';

const SETTING_WORDS: [RegExp, string][] = [
  [/^(thank|success|confirmation\s)/i, 'thank you'],
  [/^(redirect|go\s*to)/i, 'redirect'],
  [/^(send|(submit|post|e?-?mail)\s*to|recipient|action)/i, 'endpoint'],
];

const LINK_CODES = /^(unreachable|elsewhere|no-form-on-page|options-link)$/;
const SHEET_FILE = /\.(xlsx?|csv)(?=$|[?#])/i;
const SHEET_EDITOR = /^https:\/\/(docs\.google\.com\/spreadsheets|[^/]+\.sharepoint\.com)\//i;
const LONGEST_WORD = 60;

/** How many letters must be added, dropped, changed or swapped to make one word of the other. */
function distance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, () => new Array<number>(b.length + 1).fill(0));
  const at = (row: number, column: number): number => table[row]?.[column] ?? Infinity;
  table.forEach((costs, row) => costs.forEach((_, column) => {
    const isSwap = a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
    costs[column] = row + column && Math.min(
      at(row - 1, column) + 1,
      at(row, column - 1) + 1,
      at(row - 1, column - 1) + Number(a[row - 1] !== b[column - 1]),
      isSwap ? at(row - 2, column - 2) + 1 : Infinity,
    );
  }));
  return at(a.length, b.length);
}

/** The candidate that is nearest to what was typed, if a slip of the hand could account for the difference. */
export function suggest(typed: string, candidates: string[]): string | undefined {
  const key = toKey(typed);
  if (!key || key.length > LONGEST_WORD) return undefined;
  let nearest: string | undefined;
  let least = Math.min(3, Math.floor((key.length + 1) / 3)) + 1;
  for (const candidate of candidates) {
    const other = toKey(candidate);
    const cost = candidate !== typed && Math.abs(other.length - key.length) < least ? distance(key, other) : Infinity;
    if (cost >= least) continue;
    nearest = candidate;
    least = cost;
  }
  return nearest;
}

function mendSetting(typed: string): string | undefined {
  const setting = SETTING_WORDS.find(([words]) => words.test(typed))?.[1]
    ?? suggest(typed, wordsIn(SETTINGS).map(([word]) => word));
  return setting && `Did you mean the setting “${setting}”?`;
}

function mendEndpoint(typed: string): string | undefined {
  if (/^[^\s@:/]+@[^\s@]+$/.test(typed)) return `Type “mailto:${typed}”, or an address that starts with https://.`;
  return /^[\w-]+(\.[\w-]+)+(\/\S*)?$/.test(typed) ? `Did you mean “https://${typed}”?` : undefined;
}

function mendLink(address: string): string | undefined {
  const published = SHEET_EDITOR.test(address) ? '/forms/contact.json' : address.replace(SHEET_FILE, '.json');
  if (published === address) return undefined;
  return `Preview the sheet, and link to its published address, such as “${published}”.`;
}

export function mendFor(code: ProblemCode, found: string): string | undefined {
  if (code === 'endpoint') return mendEndpoint(found);
  if (code === 'type') return mendSetting(found);
  return LINK_CODES.test(code) ? mendLink(found) : undefined;
}

// Mends that follow from the text at fault, and say more than a Problem's usual one.
import type { Problem } from '../problems.ts';
import { findColumn } from '../table/layout.ts';
import { toKey } from '../values.ts';
import { wordsIn } from '../vocabulary/index.ts';
import { COLUMNS, SETTINGS, TYPES } from '../vocabulary/words.ts';

const SETTING_WORDS: [RegExp, string][] = [
  [/^(thank|success|confirmation\s)/i, 'thank you'],
  [/^(redirect|go\s*to)/i, 'redirect'],
  [/^(send|(submit|post|e?-?mail)\s*to|recipient|action)/i, 'endpoint'],
];

/** What authors call a type or a column, where no slip of the hand leads to our word for it. */
const OTHER_WORDS: Record<'type' | 'column', [RegExp, string][]> = {
  type: [
    [/^(file ?upload|attachment)$/i, 'file'], [/^stars?$/i, 'rating'], [/^(title|header)$/i, 'heading'],
    [/^e-?mail address$/i, 'email'], [/^(tele)?phone number$/i, 'phone'], [/^tick ?box$/i, 'checkbox'],
  ],
  column: [[/^(formula|formel|formule)$/i, 'Calculate'], [/^validation$/i, 'Valid if'], [/^condition$/i, 'Show if']],
};
const MESSAGE_COLUMNS = ['Required error message', 'Pattern error message', 'Valid if message'];

/** Why a cell had no effect, by its column. */
const USES: [columns: RegExp, use: string][] = [
  [/^optionNames$/, 'It names the options that are listed under Options, unless they come from a sheet or depend on a field.'],
  [/^(options|dependsOn)$/, 'Only a select, a radio or a checkbox with Options takes it. Change the type, or empty the cell.'],
  [/^(accept|maxFileSize)$/, 'Only a file field takes it. Change the type, or empty the cell.'],
  [/^(min|max)$/, 'It limits a text, a number, a date, ticks, a repeat, or a file or select with Multiple, and yields to Min length and Max length.'],
  [/^(step|exclusive)/, 'Only a number, a date or a time takes it.'],
  [/^(pattern|format|m..Length|placeholder)$/, 'Only a field that visitors type into takes it. For advice, use Help.'],
  [/^multiple$/, 'Only a select, a file or an email takes it. For several ticks, use the type checkboxes.'],
  [/^required$/, 'Only a field that visitors answer can be required.'],
  [/^(value|default)$/, 'A field starts with one answer, from Default or else Value. A group, a step or a button has none.'],
  [/^label$/, 'This row shows its Value, or else its Label. Keep one of them.'],
  [/^(checked|uncheckedValue)$/, 'Only a single checkbox takes it. To choose an option at the start, name it under Default.'],
  [/^messages\.validIf$/, 'It is the message for Valid if, which is empty. Others go in columns such as "Required error message".'],
  [/^messages\./, 'The field does not have the limit that this message is for. Add the limit, or empty the cell.'],
];

const TODAY_MEND = 'To start a date with today, type today under Calculate and no under Read only.';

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

/** Hands seldom miss the first letter, and another number is another thing. */
function mayBeSlip(typed: string, meant: string): boolean {
  const isSwapped = typed.startsWith(meant.charAt(1) + meant.charAt(0));
  return (typed.startsWith(meant.charAt(0)) || isSwapped) && typed.replace(/\D/g, '') === meant.replace(/\D/g, '');
}

/** The candidate that is nearest to what was typed, if a slip of the hand could account for the difference. */
export function suggest(typed: string, candidates: string[]): string | undefined {
  const key = toKey(typed);
  if (!key || key.length > LONGEST_WORD) return undefined;
  let nearest: string | undefined;
  // Two slips in a short word make another word: repeat is not reset.
  let least = Math.min(3, Math.max(1, Math.floor(key.length / 4))) + 1;
  for (const candidate of candidates) {
    const other = toKey(candidate);
    const isNear = candidate !== typed && Math.abs(other.length - key.length) < least && mayBeSlip(key, other);
    const cost = isNear ? distance(key, other) : Infinity;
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

function findMeant({ code, found = '', candidates = [], headers = [] }: Problem): string | undefined {
  if (code === 'type' || code === 'column') {
    const words = code === 'type' ? wordsIn(TYPES) : wordsIn(COLUMNS);
    const known = [...words.map(([word]) => word), ...code === 'column' ? MESSAGE_COLUMNS : []];
    const meant = OTHER_WORDS[code].find(([other]) => other.test(found))?.[1] ?? suggest(found, known);
    const isTaken = meant !== undefined && headers.some((header) => findColumn(header) === findColumn(meant));
    return isTaken ? undefined : meant;
  }
  // "Student" is short for "Student – £20", unless it starts another candidate too.
  const isLonger = (candidate: string): boolean => (
    code === 'logic-word' || candidate.toLowerCase().startsWith(`${found.toLowerCase()} `)
    || (code === 'logic-name' && !candidate.includes(' ') && candidate.split('_').includes(found.toLowerCase()))
  );
  const [longer, rival] = new Set(candidates.filter(isLonger));
  return suggest(found, candidates) ?? (rival === undefined ? longer : undefined);
}

export function mendFor(problem: Problem): string | undefined {
  const { code, found = '', column = '' } = problem;
  const meant = findMeant(problem);
  if (meant) return `Did you mean “${meant}”?`;
  if (code === 'endpoint') return mendEndpoint(found);
  if (code === 'type') return /^repeat/i.test(found) ? 'Use a fieldset, with yes in a column Repeatable.' : mendSetting(found);
  if (code === 'date' && /today/i.test(found)) return TODAY_MEND;
  if (code === 'logic-operator' && /^(day|week|month|year)/i.test(found)) return 'Count in days, with no word after: today + 14.';
  if (code === 'unused') return USES.find(([columns]) => columns.test(findColumn(column) ?? ''))?.[1];
  if (code === 'logic-operator' && /^,\d/.test(found)) return 'Type numbers with a point for decimals and no commas: 1250.5.';
  return LINK_CODES.test(code) ? mendLink(found) : undefined;
}

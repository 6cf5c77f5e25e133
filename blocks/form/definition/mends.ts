// Mends that follow from the text at fault, and say more than a Problem's usual one.
import type { ProblemCode } from './problems.ts';
import { suggest } from './suggest.ts';

const SETTINGS = ['endpoint', 'thank you', 'redirect', 'payload', 'hidden values', 'draft', 'prefill', 'captcha'];
const SETTING_WORDS: [RegExp, string][] = [
  [/^(thank|success|confirmation\s)/i, 'thank you'],
  [/^(redirect|go\s*to)/i, 'redirect'],
  [/^(send|(submit|post|e?-?mail)\s*to|recipient|action)/i, 'endpoint'],
];

const LINK_CODES = /^(unreachable|elsewhere|no-form-on-page|options-link)$/;
const SHEET_FILE = /\.(xlsx?|csv)(?=$|[?#])/i;
const SHEET_EDITOR = /^https:\/\/(docs\.google\.com\/spreadsheets|[^/]+\.sharepoint\.com)\//i;

function mendSetting(typed: string): string | undefined {
  const setting = SETTING_WORDS.find(([words]) => words.test(typed))?.[1] ?? suggest(typed, SETTINGS);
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

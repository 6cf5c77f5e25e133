// What a form block holds besides its form: settings rows, and the link or JSON that stands for a table.
import type { Report } from './problems.ts';
import type { Cell, Row, Settings } from './types.ts';
import { toKey } from './values.ts';

const SETTINGS = [
  'endpoint', 'thankYou', 'redirect', 'payload', 'hiddenValues', 'style', 'draft', 'prefill', 'dialect', 'captcha',
  'uploads',
] as const;

const CHOICES: Partial<Record<keyof Settings, RegExp>> = {
  payload: /^(flat|wrapped|urlencoded|multipart)$/,
  hiddenValues: /^(keep|drop)$/,
};

const settingIn = (cell?: Cell): keyof Settings | undefined => (
  SETTINGS.find((name) => toKey(name) === toKey(cell?.text ?? ''))
);

export const isFilled = ({ text, links }: Cell): boolean => !!(text || links[0]);

export const filledCells = ({ cells }: Row): Cell[] => cells.filter(isFilled);

/** The address in a cell that is a link, or that has one typed as text. */
export const addressOf = ({ text, links }: Cell): string | undefined => (
  links[0] ?? /^(\/|https?:\/\/|mailto:)\S*$/i.exec(text)?.[0]
);

export function applySetting(settings: Settings, name: keyof Settings, cell: Cell): void {
  const address = addressOf(cell);
  if (name !== 'thankYou') settings[name] = address ?? cell.text;
  else if (address) settings.redirect = address;
  else settings.thankYou = cell.html;
}

/** Takes the settings rows out. `isField` claims a row such as "Style | select" for the table. */
export function readSettings(
  rows: Row[],
  report: Report,
  isField?: (second: Cell) => unknown,
): [settings: Settings, rest: Row[]] {
  const settings: Settings = {};
  const rest = rows.filter((row) => {
    const [first, second, third] = filledCells(row);
    const name = settingIn(first);
    if (!name || !second || third || first !== row.cells[0]) return first;
    // "/submit" and the prefill of "email" only look like field types.
    if (name !== 'prefill' && !addressOf(second) && isField?.(second)) return true;
    const choice = toKey(second.text);
    if (!CHOICES[name]) applySetting(settings, name, second);
    else if (CHOICES[name].test(choice)) settings[name] = choice;
    else report('setting', second.text, { row: row.number, column: name });
    return false;
  });
  return [settings, rest];
}

/** The cell that holds JSON or a link to the form. A Form table has none. */
export function findSource(rows: Row[]): Cell | undefined {
  const leads = rows.map(filledCells).filter(([first]) => first && !settingIn(first));
  const code = leads.find(([cell, next]) => cell?.isCode && !next);
  return (code ?? (leads[0]?.every(addressOf) ? leads[0] : []))[0];
}

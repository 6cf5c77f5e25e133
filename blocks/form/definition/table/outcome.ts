// What submit and confirmation rows say of where answers go and what follows.
import { applySetting } from '../block.ts';
import { addressOf, isAddress, textCell } from '../cells.ts';
import type { Settings } from '../types.ts';
import { findTypeName } from '../vocabulary/index.ts';
import type { Entry } from './entry.ts';
import { setAsideUseless } from './unused-cells.ts';

const SUBMIT_COLUMNS = [['extra', 'redirect'], ['value', 'thankYou'], ['action', 'endpoint']] as const;
const PLAIN_SUBMIT = /^submit(Form)?\(\s*\)$/;

/** Adobe's service reads this from the sheet for itself, and nothing can be posted to it. */
const SPREADSHEET = /^https:\/\/(docs\.google\.com|[^/]+\.sharepoint\.com)\//i;

const NOT_SUBMIT = /cancel|back|reset|clear/i;
const NAMED_ADDRESS = /^(endpoint|redirect)\s*[=:]\s*(.*)/is;

const isSubmitRow = ({ typed }: Entry): boolean => typed()?.buttonType === 'submit';

/** A row that is only a link, or a button that only calls `submitForm()`, is a submit row. */
function recognizeSubmitRow({ cells, text }: Entry): void {
  const [only] = cells.values();
  if (only && cells.size === 1 && addressOf(only)) {
    cells.clear();
    cells.set('label', only).set('type', textCell('submit'));
  } else if (PLAIN_SUBMIT.test(text('events.click') ?? '')) {
    cells.set('type', textCell('submit'));
    cells.delete('events.click');
  }
}

/** Moves what a submit row says of the whole form out of its cells and into the settings. */
function takeSubmitCells({ cells }: Entry, settings: Settings): void {
  for (const [column, setting] of SUBMIT_COLUMNS) {
    const cell = cells.get(column);
    if (!cell || NAMED_ADDRESS.test(cell.text)) continue;
    if (column !== 'action' || !SPREADSHEET.test(cell.links[0] ?? cell.text)) applySetting(settings, setting, cell);
    cells.delete(column);
  }
  for (const [column, cell] of cells) {
    const [, name, address = addressOf(cell)] = NAMED_ADDRESS.exec(cell.text) ?? [];
    if (!address) continue;
    settings[name?.toLowerCase() === 'redirect' ? 'redirect' : 'endpoint'] = address;
    cells.delete(column);
    // A link's words are the button's.
    if (!name && !isAddress(cell.text)) cells.set('label', textCell(cell.text));
  }
}

/** With no submit row, the last button that nothing drives submits, unless its label says otherwise. */
function promoteButton(entries: Entry[]): void {
  if (entries.some(isSubmitRow)) return;
  const button = entries.findLast(({ cells, text }) => (
    findTypeName(text('type') ?? '') === 'button' && !cells.has('events.click') && !NOT_SUBMIT.test(text('label') ?? '')
  ));
  button?.cells.set('type', textCell('submit'));
}

/** Gives what the rows say, and those that still make a field. */
export function takeOutcome(entries: Entry[], { isForeign = false }): [Settings, rest: Entry[]] {
  const settings: Settings = {};
  const rest: Entry[] = [];
  entries.forEach(recognizeSubmitRow);
  if (!isForeign) promoteButton(entries);
  for (const entry of entries) {
    const { cell, typed } = entry;
    if (typed()?.fieldType === 'confirmation') {
      setAsideUseless(entry, { fieldType: 'confirmation' });
      const outcome = cell('value') ?? cell('default') ?? cell('label');
      if (outcome) applySetting(settings, 'thankYou', outcome);
    } else {
      if (isSubmitRow(entry)) takeSubmitCells(entry, settings);
      rest.push(entry);
    }
  }
  return [settings, rest];
}

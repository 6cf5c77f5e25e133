// What submit and confirmation rows say of where answers go and what follows.
import { applySetting } from '../../block.ts';
import type { Settings } from '../../types.ts';
import { toKey } from '../../values.ts';
import { textCell, type Entry } from '../entry.ts';
import { findFieldType } from '../field-types.ts';
import { takeSubmitRow } from '../lines.ts';

const SUBMIT_COLUMNS = [['extra', 'redirect'], ['value', 'thankYou'], ['action', 'endpoint']] as const;
const PLAIN_SUBMIT = /^submit(Form)?\(\s*\)$/;

/** Adobe's service reads this from the sheet for itself, and nothing can be posted to it. */
const SPREADSHEET = /^https:\/\/(docs\.google\.com|[^/]+\.sharepoint\.com)\//i;

const NOT_SUBMIT = /cancel|back|reset|clear/i;

/** Moves those cells into the settings, and gives whether the row still makes a field. */
export function takeOutcome(entry: Entry, settings: Settings): boolean {
  const { cells, text } = entry;
  if (PLAIN_SUBMIT.test(text('events.click') ?? '')) cells.set('type', textCell('submit')).delete('events.click');
  const type = findFieldType(text('type'));
  if (type?.fieldType === 'confirmation') {
    const outcome = cells.get('value') ?? cells.get('default') ?? cells.get('label');
    if (outcome) applySetting(settings, 'thankYou', outcome);
    return false;
  }
  for (const [column, setting] of type?.buttonType === 'submit' ? SUBMIT_COLUMNS : []) {
    const cell = cells.get(column);
    if (!cell || /^(endpoint|redirect)\s*[=:]/i.test(cell.text)) continue;
    if (column !== 'action' || !SPREADSHEET.test(cell.links[0] ?? cell.text)) applySetting(settings, setting, cell);
    cells.delete(column);
  }
  takeSubmitRow(entry, settings);
  return true;
}

/** With no submit row, the last button that nothing drives submits, unless its label says otherwise. */
export function promoteButton(entries: Entry[], settings: Settings): void {
  const entry = entries.findLast(({ cells, text }) => (
    toKey(text('type') ?? '') === 'button' && !cells.has('events.click') && !NOT_SUBMIT.test(text('label') ?? '')
  ));
  if (!entry || entries.some(({ text }) => findFieldType(text('type'))?.buttonType === 'submit')) return;
  entry.cells.set('type', textCell('submit'));
  takeOutcome(entry, settings);
}

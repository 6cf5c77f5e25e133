import { addressOf, applySetting, readSettings } from '../block.ts';
import { MAX_FIELDS } from '../limits.ts';
import { FatalProblem, type Report } from '../problems.ts';
import type { Cell, FormDefinition, Row, Settings } from '../types.ts';
import { readLayout } from './columns.ts';
import { readEntry, type Entry } from './entry.ts';
import { readField, type Line } from './field.ts';
import { findFieldType } from './field-types.ts';

const takesValue = ({ field }: Line): boolean => !/^(heading|plain|image|button|panel|step)/.test(field.fieldType);

const textCell = (text: string): Cell => ({ text, html: '', list: [], links: [] });

/** Moves what a submit row says of the whole form out of its cells and into the settings. */
function readSubmitRow({ cells }: Entry, settings: Settings): void {
  for (const [column, cell] of cells) {
    const [, name, address] = /^(endpoint|redirect)\s*[=:]\s*(.*)/is.exec(cell.text) ?? [];
    if (name) settings[/^e/i.test(name) ? 'endpoint' : 'redirect'] = address;
    else if (column === 'extra') applySetting(settings, 'redirect', cell);
    else if (column === 'value') applySetting(settings, 'thankYou', cell);
    else if (column === 'action' || addressOf(cell)) applySetting(settings, 'endpoint', cell);
    else continue;
    // A link's words are the button's.
    if (!name && cell.links[0] && !addressOf(textCell(cell.text))) cells.set('label', textCell(cell.text));
    if (column !== 'label' || name) cells.delete(column);
  }
}

function readLine(entry: Entry, settings: Settings): Line[] {
  const { cells, text } = entry;
  const [only, other] = cells.values();
  if (only && !other && addressOf(only)) {
    cells.clear();
    cells.set('label', only).set('type', textCell('submit'));
  }
  const type = findFieldType(text('type'));
  if (type?.fieldType === 'confirmation') {
    const outcome = cells.get('value') ?? cells.get('default') ?? cells.get('label');
    if (outcome) applySetting(settings, 'thankYou', outcome);
    return [];
  }
  if (type?.buttonType === 'submit') readSubmitRow(entry, settings);
  return cells.size ? [{ entry, field: readField(entry) }] : [];
}

/** Authored names are claimed first, so that a name made from a label never displaces one. */
function assignNames(lines: Line[]): void {
  const authored = new Set(lines.map(({ field }) => field.name));
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  for (const line of lines) {
    const { entry, field } = line;
    const fromLabel = entry.text('label')?.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu)?.slice(0, 8).join('_');
    // Rows that send nothing leave the label's name to the field that does.
    const isData = takesValue(line) || entry.cells.has('repeatable');
    const base = field.name ?? (isData ? fromLabel : field.buttonType) ?? field.fieldType;
    let name = base;
    while (taken.has(name) || (name !== field.name && authored.has(name))) {
      counts.set(base, (counts.get(base) ?? 1) + 1);
      name = `${base}_${counts.get(base) ?? ''}`;
    }
    if (field.name && name !== base) entry.report('duplicate-name', 'name');
    if (!field.label && takesValue(line) && field.fieldType !== 'hidden') {
      entry.report('no-label', 'label');
      field.label = { value: field.placeholder ?? name, visible: !field.placeholder };
    }
    taken.add(name);
    field.name = name;
  }
}

/** Reads a Form table, with its settings rows. */
export async function readTable(rows: Row[], report: Report): Promise<FormDefinition> {
  const [block, rest] = readSettings(rows, report, ({ text }) => findFieldType(text));
  const layout = readLayout(rest, report);
  if (layout.body.length > MAX_FIELDS) throw new FatalProblem('too-many-fields');

  const own: Settings = {};
  const lines = layout.body.flatMap((row) => readLine(readEntry(row, layout, report), own));
  if (!lines.some(takesValue)) throw new FatalProblem('empty');
  if (!lines.some(({ field }) => field.buttonType === 'submit')) {
    const entry = readEntry({ number: 0, cells: [] }, layout, report);
    entry.cells.set('type', textCell('submit'));
    lines.push(...readLine(entry, own));
  }
  assignNames(lines);
  const isFlat = !lines.some(({ entry, field }) => field.items ?? entry.text('fieldset'));
  return {
    fieldType: 'form',
    items: isFlat ? lines.map(({ field }) => field) : (await import('./structure.ts')).arrange(lines),
    action: block.endpoint,
    settings: { payload: 'flat', hiddenValues: 'drop', ...own, ...block, endpoint: own.endpoint },
  };
}

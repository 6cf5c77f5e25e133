// From a table's rows to its fields: what a submit row says, the names, and the form that holds them.
import { addressOf } from '../block.ts';
import { FatalProblem, type Report } from '../problems.ts';
import type { FieldDefinition, FormDefinition, Settings } from '../types.ts';
import { readEntry, textCell, type Entry } from './entry.ts';
import { findFieldType } from './field-types.ts';
import type { Layout } from './layout.ts';

/** A row and the field that it makes. */
export interface Line {
  entry: Entry;
  field: FieldDefinition;
}

export const takesValue = ({ field }: Line): boolean => (
  !/^(heading|plain|image|button|panel|step)/.test(field.fieldType)
);

/** Moves what a submit row says of the whole form out of its cells and into the settings. */
export function takeSubmitRow({ cells, text }: Entry, settings: Settings): void {
  const [only, other] = cells.values();
  if (only && !other && addressOf(only)) {
    cells.clear();
    cells.set('label', only).set('type', textCell('submit'));
  }
  if (findFieldType(text('type'))?.buttonType !== 'submit') return;
  for (const [column, cell] of cells) {
    const [, name, address = addressOf(cell)] = /^(endpoint|redirect)\s*[=:]\s*(.*)/is.exec(cell.text) ?? [];
    if (!address) continue;
    settings[/^r/i.test(name ?? '') ? 'redirect' : 'endpoint'] = address;
    cells.delete(column);
    // A link's words are the button's.
    if (!name && !addressOf(textCell(cell.text))) cells.set('label', textCell(cell.text));
  }
}

const isData = (line: Line): boolean => takesValue(line) || line.entry.cells.has('repeatable');

/** Authored names are claimed before those made from labels, and rows that send something before those that do not. */
function assignNames(lines: Line[]): void {
  const authored = new Set(lines.map(({ field }) => field.name));
  const owners = new Map<string, Line>();
  const counts = new Map<string, number>();
  for (const line of [...lines.filter(isData), ...lines.filter((other) => !isData(other))]) {
    const { entry, field } = line;
    const fromLabel = entry.text('label')?.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu)?.slice(0, 8).join('_');
    const base = field.name ?? (isData(line) ? fromLabel : field.buttonType) ?? field.fieldType;
    let name = base;
    while (owners.has(name) || (name !== field.name && authored.has(name))) {
      counts.set(base, (counts.get(base) ?? 1) + 1);
      name = `${base}_${counts.get(base) ?? ''}`;
    }
    // A fieldset or a heading is often named after the field in it.
    const rival = field.name && owners.get(base);
    if (rival && isData(rival) === isData(line)) entry.report('duplicate-name', 'name');
    if (!field.label && takesValue(line) && field.fieldType !== 'hidden') {
      entry.report('no-label', 'label');
      field.label = { value: field.placeholder ?? name, visible: !field.placeholder };
    }
    owners.set(name, line);
    field.name = name;
  }
}

/** Adds a submit button if the table has none, and gives every field a name of its own. */
export function completeLines(lines: Line[], layout: Layout, report: Report): void {
  if (!lines.some(takesValue)) throw new FatalProblem('empty');
  if (!lines.some(({ field }) => field.buttonType === 'submit')) {
    const entry = readEntry({ number: 0, cells: [] }, layout, report);
    lines.push({ entry, field: { fieldType: 'button', buttonType: 'submit' } });
  }
  assignNames(lines);
}

/** What the table gives as its endpoint, if that is no address. */
export function badEndpoint(own: Settings, block: Settings): string | undefined {
  const text = own.endpoint ?? block.endpoint;
  return text && !addressOf(textCell(text)) ? text : undefined;
}

/** `own` is what the submit row says, and `block` what the settings rows do. */
export const toForm = (items: FieldDefinition[], own: Settings, block: Settings): FormDefinition => ({
  fieldType: 'form',
  items,
  action: block.endpoint,
  settings: { payload: 'flat', hiddenValues: 'drop', ...own, ...block, endpoint: own.endpoint },
});

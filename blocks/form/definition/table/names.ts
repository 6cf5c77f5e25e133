// Gives each of a table's fields a name of its own, and a label if it has none.
import { takesValue, type Line } from './entry.ts';

const isData = (line: Line): boolean => takesValue(line) || line.entry.cells.has('repeatable');

/** Authored names are claimed before those made from labels, and rows that send something before those that do not. */
export function assignNames(lines: Line[]): void {
  const authored = new Set(lines.map(({ field }) => field.name));
  const owners = new Map<string, Line>();
  const counts = new Map<string, number>();
  for (const line of [...lines.filter(isData), ...lines.filter((other) => !isData(other))]) {
    const { entry, field } = line;
    const fromLabel = entry.cells.get('label')?.text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu)?.slice(0, 8).join('_');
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

// Turns a table's flat list of fields into steps, groups and repeats.
import { MAX_DEPTH } from '../limits.ts';
import { FatalProblem } from '../problems.ts';
import { repeatOf } from '../repeat.ts';
import { checkSize } from '../size.ts';
import type { FieldDefinition } from '../types.ts';
import { toKey } from '../values.ts';
import type { Line } from './field.ts';

const groupKey = ({ entry }: Line): string => toKey(entry.text('fieldset') ?? '');

export function arrange(lines: Line[]): FieldDefinition[] {
  const top: FieldDefinition[] = [];
  const steps: FieldDefinition[] = [];
  const actions: FieldDefinition[] = [];
  const parents = new Map<FieldDefinition, FieldDefinition>();
  const groups = new Map<string, FieldDefinition>();
  for (const { entry, field } of lines) {
    if (!field.items) continue;
    for (const text of [entry.text('label'), field.name]) if (text) groups.set(toKey(text), field);
  }
  const named = new Set(lines.map((line) => groups.get(groupKey(line))));

  // A fieldset that no row names takes the rows below it.
  let open: FieldDefinition | undefined;
  for (const line of lines) {
    const { entry, field } = line;
    const key = groupKey(line);
    const level = steps.at(-1)?.items ?? top;
    if (key && !groups.has(key)) {
      const group = { fieldType: 'panel', label: { value: entry.text('fieldset') ?? '' }, items: [] };
      groups.set(key, group);
      level.push(group);
    }
    if (field.items || field.buttonType) open = undefined;

    let parent = groups.get(key) ?? open;
    for (let above = parent, depth = 0; above; above = parents.get(above)) {
      if (++depth > MAX_DEPTH) throw new FatalProblem('too-deep');
      if (above !== field) continue;
      entry.report('fieldset-loop', 'fieldset');
      parent = undefined;
    }

    const placed = field.items && entry.yesNo('repeatable') ? repeatOf({ minItems: 1, ...field }) : field;
    if (field.fieldType === 'step') {
      steps.push({ ...field, fieldType: 'panel' });
    } else if (field.buttonType && steps.length) {
      actions.push(field);
    } else {
      (parent?.items ?? level).push(placed);
      if (parent) parents.set(field, parent);
      if (field.items && !named.has(field)) open = field;
    }
  }
  if (steps.length) top.push({ fieldType: 'panel', ':type': 'wizard', items: [...steps, ...actions] });
  checkSize({ fieldType: 'form', items: top });
  return top;
}

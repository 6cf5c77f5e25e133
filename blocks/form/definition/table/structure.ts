// Turns a table's flat list of fields into steps, groups and repeats.
import { MAX_DEPTH } from '../limits.ts';
import { FatalProblem } from '../problems.ts';
import { checkSize, repeatOf } from '../repeat.ts';
import type { FieldDefinition } from '../types.ts';
import { isList, toKey } from '../values.ts';
import type { Line } from './entry.ts';

const groupKey = ({ entry }: Line): string => toKey(entry.text('fieldset') ?? '');

/** A total of one thing, which is captured, or a conditional one. `SUM(a, b)` and `SUM(F3:F5)` add up within a copy. */
const AGGREGATE = /\b(?:sum|average|counta?|min|max)(?:ifs?\s*\(|\s*\(((?:[^,;:()]|\([^()]*\))+)\))/i;

/** Whether a row's formula makes sense only outside a repeat. A group of ticks can be added up inside one. */
function isTotal({ entry }: Line, lines: Line[]): boolean {
  const [call, argument = ''] = AGGREGATE.exec(entry.text('calculate') ?? '') ?? [];
  return !!call && !lines.some(({ field }) => (
    isList(field) && [field.name, field.label?.value].some((words = '') => toKey(words) === toKey(argument))
  ));
}

/** The fieldset and step rows by label and, above that, by name. */
export function indexGroups(lines: Line[]): Map<string, FieldDefinition> {
  const groups = lines.filter(({ field }) => field.items);
  return new Map([
    ...groups.map(({ entry, field }) => [toKey(entry.text('label') ?? ''), field] as const),
    ...groups.map(({ entry, field }) => [toKey(entry.text('name') ?? field.name ?? ''), field] as const),
  ].filter(([key]) => key));
}

/**
 * In a Form table a fieldset that no row names takes the rows below it, and the Fieldset column may make a group that
 * has no row. With `isStrict`, as in other blocks' sheets, it takes a row and a name to make a group.
 * A line that repeats is left holding its repeat.
 */
export function arrange(lines: Line[], isStrict = false): FieldDefinition[] {
  const top: FieldDefinition[] = [];
  const steps: FieldDefinition[] = [];
  const actions: FieldDefinition[] = [];
  const parents = new Map<FieldDefinition, FieldDefinition>();
  const groups = indexGroups(lines);
  const named = new Set(lines.map((line) => groups.get(groupKey(line))));

  let open: FieldDefinition | undefined;
  let isRepeating = false;
  for (const line of lines) {
    const { entry, field } = line;
    const key = groupKey(line);
    const level = steps.at(-1)?.items ?? top;
    if (key && !groups.has(key) && isStrict) {
      entry.report('fieldset', 'fieldset', undefined, [...groups.values()].map(({ name = '' }) => name));
    } else if (key && !groups.has(key)) {
      const group = { fieldType: 'panel', label: { value: entry.text('fieldset') ?? '' }, items: [] };
      groups.set(key, group);
      level.push(group);
    }
    if (field.items || field.buttonType || (isRepeating && !key && isTotal(line, lines))) open = undefined;

    let parent = groups.get(key) ?? open;
    for (let above = parent, depth = 0; above; above = parents.get(above)) {
      if (++depth > MAX_DEPTH) throw new FatalProblem('too-deep');
      if (above !== field) continue;
      entry.report('fieldset-loop', 'fieldset');
      parent = undefined;
    }

    if (entry.yesNo('repeatable')) {
      if (field.fieldType === 'panel') line.field = repeatOf({ ...field, minItems: field.minItems ?? 1 });
      else entry.report('no-effect', 'repeatable');
    }
    if (field.fieldType === 'step') {
      steps.push(Object.assign(field, { fieldType: 'panel' }));
    } else if (field.buttonType && steps.length) {
      actions.push(field);
    } else {
      (parent?.items ?? level).push(line.field);
      if (parent) parents.set(field, parent);
      if (field.items && !named.has(field) && !isStrict) {
        open = field;
        isRepeating = line.field !== field;
      }
    }
  }
  if (steps.length) top.push({ fieldType: 'panel', ':type': 'wizard', items: [...steps, ...actions] });
  checkSize({ fieldType: 'form', items: top });
  return top;
}

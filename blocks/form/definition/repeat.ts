import { MAX_DEPTH, MAX_FIELDS, MAX_INSTANCES } from './limits.ts';
import { FatalProblem } from './problems.ts';
import type { FieldDefinition } from './types.ts';

/** Wraps a panel that repeats in an array panel, which takes over its place in the data and its counts. */
export function repeatOf(panel: FieldDefinition): FieldDefinition {
  const { name, visible, enabled, readOnly, minItems = 0, maxItems, initialItems, binding, ...template } = panel;
  const start = initialItems ?? Math.min(minItems || 1, maxItems ?? Infinity);
  if (Math.max(minItems, start) > MAX_INSTANCES) throw new FatalProblem('too-many-instances', name);
  return {
    fieldType: 'panel',
    ':type': 'repeat',
    type: 'array',
    id: `${panel.id ?? name ?? 'repeat'}-list`,
    name,
    binding,
    visible,
    enabled,
    readOnly,
    minItems,
    maxItems,
    initialItems: start,
    items: [{ ...template, name, type: panel.items ? 'object' : panel.type }],
  };
}

/** Counts the nodes that a form starts with, every instance of a repeat included, and refuses too many. */
export function checkSize({ items = [], initialItems }: FieldDefinition, depth = 0): number {
  if (depth > MAX_DEPTH) throw new FatalProblem('too-deep');
  let count = 0;
  for (const item of items) {
    // A repeat and its template are one level to their author.
    if (initialItems === undefined) count += 1 + checkSize(item, depth + 1);
    else count += Math.max(initialItems, 1) * Math.max(checkSize(item, depth), 1);
  }
  if (count > MAX_FIELDS) throw new FatalProblem('too-many-fields');
  return count;
}

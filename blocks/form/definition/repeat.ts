import { MAX_INSTANCES } from './limits.ts';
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

import { MAX_DEPTH, MAX_FIELDS } from './limits.ts';
import { FatalProblem } from './problems.ts';
import type { FieldDefinition } from './types.ts';

/** Counts the nodes that a form starts with, every instance of a repeat included, and refuses too many. */
export function checkSize({ items = [], initialItems }: FieldDefinition, depth = 0): number {
  if (depth > MAX_DEPTH) throw new FatalProblem('too-deep');
  // A repeat and its template are one level to their author.
  const count = initialItems === undefined
    ? items.reduce((sum, item) => sum + 1 + checkSize(item, depth + 1), 0)
    : items.reduce((_, template) => (initialItems || 1) * (checkSize(template, depth) || 1), 0);
  if (count > MAX_FIELDS) throw new FatalProblem('too-many-fields');
  return count;
}

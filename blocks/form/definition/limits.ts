import { FatalProblem } from './problems.ts';
import type { FieldDefinition } from './types.ts';

export const MAX_FIELDS = 10_000;
export const MAX_DEPTH = 50;
export const MAX_INSTANCES = 1000;
export const MAX_CELLS = 500_000;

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

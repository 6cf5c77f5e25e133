import { toKey } from './values.ts';

const LONGEST_WORD = 60;

/** How many letters must be added, dropped, changed or swapped to make one word of the other. */
function distance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, () => new Array<number>(b.length + 1).fill(0));
  const at = (row: number, column: number): number => table[row]?.[column] ?? Infinity;
  table.forEach((costs, row) => costs.forEach((_, column) => {
    const isSwap = a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
    costs[column] = row + column && Math.min(
      at(row - 1, column) + 1,
      at(row, column - 1) + 1,
      at(row - 1, column - 1) + Number(a[row - 1] !== b[column - 1]),
      isSwap ? at(row - 2, column - 2) + 1 : Infinity,
    );
  }));
  return at(a.length, b.length);
}

/** The candidate that is nearest to what was typed, if a slip of the hand could account for the difference. */
export function suggest(typed: string, candidates: string[]): string | undefined {
  const key = toKey(typed);
  if (!key || key.length > LONGEST_WORD) return undefined;
  let nearest: string | undefined;
  let least = Math.min(3, Math.floor((key.length + 1) / 3)) + 1;
  for (const candidate of candidates) {
    const other = toKey(candidate);
    const cost = candidate !== typed && Math.abs(other.length - key.length) < least ? distance(key, other) : Infinity;
    if (cost < least) [nearest, least] = [candidate, cost];
  }
  return nearest;
}

import { addressOf } from '../../block.ts';
import type { Entry } from '../entry.ts';

const RELATIVE = /^([^\s,]+\.json(\?\S*)?|\?sheet=.+)$/i;

/** The sheet that a row's Options cell links to: `/towns.json`, `towns.json?sheet=fr`, or a tab as `?sheet=towns`. */
export function optionsAddress({ cells }: Entry): string | undefined {
  const cell = cells.get('options');
  // Several links are options that are addresses themselves.
  const isList = !cell || cell.links[1] !== undefined || /,(\/|http)/.test(cell.text);
  return isList ? undefined : addressOf(cell) ?? RELATIVE.exec(cell.text)?.[0];
}

import { figure } from './numbers.ts';
import { section } from './output.ts';

export interface Target {
  title: string;
  /** NaN if the run did not measure it. */
  value: number;
  goal: string;
  isMet: boolean;
}

function bounded(words: string, holds: (value: number, limit: number) => boolean) {
  return (title: string, value: number, limit: number): Target => (
    { title, value, goal: `${words} ${figure(limit)}`, isMet: holds(value, limit) }
  );
}

export const atLeast = bounded('at least', (value, limit) => value >= limit);
export const atMost = bounded('at most', (value, limit) => value <= limit);
export const under = bounded('under', (value, limit) => value < limit);

export function targetTable(targets: Target[]): string {
  const measured = targets.filter(({ value }) => !Number.isNaN(value));
  const rows = measured.map(({ title, goal, value, isMet }) => (
    [title, goal, figure(value), isMet ? 'met' : '**missed**']
  ));
  const met = measured.filter(({ isMet }) => isMet).length;
  return `${section('Targets', ['Measure', 'Target', 'Result', 'Verdict'], rows)}\n`
    + `${met} met, ${measured.length - met} missed, ${targets.length - measured.length} not measured.`;
}

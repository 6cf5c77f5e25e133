import { basename } from 'node:path';
import { figure, median } from '../support/numbers.ts';
import { section } from '../support/output.ts';
import { findResult, valuesOf, type Result } from './results.ts';
import { CYCLES, type Measure } from './tasks.ts';

const TITLES: [Measure, string][] = [
  ['scriptKB', 'Script to draw the form, kB brotli'],
  ['scriptInUseKB', 'Script once a field has been entered, kB brotli'],
  ['styleKB', 'Styles, kB brotli'],
  ['requests', 'Requests'],
  ['renderMs', 'Render, ms'],
  ['phoneMs', 'Cold load on slow 4G, ms'],
  ['editMs', 'One calculation, ms'],
  ['firstEditMs', 'The first calculation on a page, ms'],
  ['hideMs', 'One hide, ms'],
  ['heapMB', 'Heap, MB'],
  ['heapGrowthKB', `Heap growth after ${figure(CYCLES)} adds and removes of a row, kB`],
];

/** The median, and for times the range. */
function cellOf(result: Result | undefined, measure: Measure): string {
  const values = valuesOf(result, measure);
  const middle = median(values);
  if (middle === undefined) return result?.failure ? 'failed' : '';
  const range = ` (${figure(Math.min(...values))}–${figure(Math.max(...values))})`;
  return figure(middle) + (measure.endsWith('Ms') && values.length > 1 ? range : '');
}

function measureTable(results: Result[], measure: Measure, title: string): string {
  const measured = results.filter((result) => valuesOf(result, measure).length);
  const renderers = [...new Set(measured.map(({ renderer }) => renderer))];
  const rows = [...new Set(measured.map(({ workload }) => workload))].map((workload) => [
    workload.title,
    ...renderers.map(({ name }) => cellOf(findResult(results, workload.name, name), measure)),
  ]);
  return section(title, ['Form', ...renderers.map((renderer) => renderer.title)], rows);
}

function roundsTable(results: Result[]): string {
  const rows = results.flatMap(({ workload, renderer, rounds }) => {
    const files = rounds?.map((paths) => paths.map((path) => basename(path)).join(', ')).join(' → ');
    return rounds ? [[workload.title, renderer.title, String(rounds.length), files ?? '']] : [];
  });
  return section('Rounds of requests after form.js', ['Form', 'Renderer', 'Rounds', 'Files'], rows);
}

export const tables = (results: Result[]): string => (
  TITLES.map(([measure, title]) => measureTable(results, measure, title)).join('') + roundsTable(results)
);

import { basename } from 'node:path';
import { figure, median } from '../support/numbers.ts';
import { section } from '../support/output.ts';
import { formwork, stock } from './renderers/formwork.ts';
import { findResult, timesTheFloor, valuesOf, type Result } from './results.ts';
import { CYCLES, type Measure } from './tasks.ts';

const TITLES: [Measure, string][] = [
  ['scriptKB', 'Script from load to a successful submission, kB brotli'],
  ['styleKB', 'Styles from load to a successful submission, kB brotli'],
  ['requests', 'Requests for files from load to a successful submission'],
  ['renderMs', 'Render, ms'],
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

function multipleOf(results: Result[], workload: string, renderer: string): string {
  const times = timesTheFloor(results, workload, renderer, 'refusalMs');
  return Number.isNaN(times) ? '' : times.toFixed(2);
}

function phoneTable(results: Result[]): string {
  const shown = results.filter(({ workload, renderer }) => workload.task === 'phone' && renderer !== stock);
  const renderers = [...new Set(shown.map(({ renderer }) => renderer))];
  const rows = [...new Set(shown.map(({ workload }) => workload))].map((workload) => [
    workload.title,
    ...renderers.map(({ name }) => cellOf(findResult(results, workload.name, name), 'refusalMs')),
    multipleOf(results, workload.name, formwork.name),
  ]);
  return section(
    'On a cold phone, until the form can refuse a wrong answer, ms',
    ['Form', ...renderers.map(({ title }) => title), 'Formwork, times the bare page'],
    rows,
  );
}

function stockTable(results: Result[]): string {
  const rows = results.filter(({ renderer }) => renderer === stock).map((result) => [
    result.workload.title,
    cellOf(result, 'refusalMs'),
    multipleOf(results, result.workload.name, stock.name),
    result.rounds?.length.toString() ?? '',
    result.rounds?.map((paths) => paths.map((path) => basename(path)).join(', ')).join(' → ') ?? '',
  ]);
  const columns = ['Form', 'ms', 'Times the bare page', 'Rounds after form.js', 'Files'];
  return section('The same for the form block in a stock site', columns, rows);
}

export const tables = (results: Result[]): string => [
  phoneTable(results),
  stockTable(results),
  ...TITLES.map(([measure, title]) => measureTable(results, measure, title)),
].join('');

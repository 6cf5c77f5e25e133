import { figure, median } from '../support/numbers.ts';
import { section } from '../support/output.ts';
import { atLeast, targetTable, under, type Target } from '../support/targets.ts';
import { CATEGORIES, type Audit } from './audit.ts';

export interface Page {
  path: string;
  runs: Audit[];
}

const TITLES = Object.values(CATEGORIES);

function summarize({ path, runs }: Page): { row: string[]; targets: Target[] } {
  const middle = (read: (run: Audit) => number): number => median(runs.map(read)) ?? NaN;
  const targets = [
    ...TITLES.map((title, index) => atLeast(`${title}, \`${path}\``, middle((run) => run.scores[index] ?? NaN), 100)),
    under(`Layout shift, \`${path}\``, middle((run) => run.layoutShift), 0.01),
    under(`kB before LCP, \`${path}\``, middle((run) => run.beforeLcpKB), 100),
  ];
  const figures = [...targets.map(({ value }) => value), middle((run) => run.lcpMs), middle((run) => run.blockingMs)];
  return { row: [`\`${path}\``, ...figures.map(figure)], targets };
}

const faultRows = ({ path, runs }: Page): string[][] => runs.flatMap(({ faults, warnings }, index) => [
  ...faults.map(({ category, title, found }) => [category, title, found]),
  ...warnings.map((warning) => ['', 'Warning', warning]),
].map((cells) => [`\`${path}\``, String(index + 1), ...cells]));

export function report(pages: Page[]): string {
  const summaries = pages.map(summarize);
  const columns = ['Page', ...TITLES, 'Layout shift', 'kB before LCP', 'LCP, ms', 'Blocking, ms'];
  return section('Lighthouse, mobile', columns, summaries.map(({ row }) => row))
    + section('Audits that cost points', ['Page', 'Run', 'Category', 'Audit', 'Found'], pages.flatMap(faultRows))
    + targetTable(summaries.flatMap(({ targets }) => targets));
}

import { createElement } from '../block-kit/elements.ts';
import type { Report } from './report.ts';
import type { Vitals } from './vitals.ts';
import { errorList, figures, group, milliseconds, note, refill, table, type View } from './widgets.ts';

/** The most that is good, and the most that is not yet poor. */
const LIMITS: [keyof Vitals, number, number][] = [
  ['LCP', 2500, 4000], ['CLS', 0.1, 0.25], ['INP', 200, 500], ['FCP', 1800, 3000], ['TTFB', 800, 1800],
];

function vitalFigures({ vitals, memory: { usedJSHeapSize: heap, elements } }: Report): HTMLElement {
  return figures([
    ...LIMITS.map(([name, good, fair]): [string, string, string?] => {
      const value = vitals[name];
      if (value === undefined) return [name, '–'];
      const rating = value <= good ? 'good' : value <= fair ? 'fair' : 'poor';
      return [name, name === 'CLS' ? value.toFixed(3) : milliseconds(value), rating];
    }),
    ['Heap', heap === null ? '–' : `${(heap / 1e6).toFixed(1)} MB`],
    ['Elements', String(elements)],
  ]);
}

function timeline({ blocks }: Report): HTMLElement {
  const first = blocks[0]?.start ?? 0;
  const span = Math.max(1, ...blocks.map(({ start, duration = 0 }) => start + duration - first));
  return table(['Block', 'Time', 'Mutations', 'When'], blocks.map(({ name, status, start, duration, mutations }) => {
    const label = `From ${milliseconds(start)}`;
    const bar = createElement('span', { class: `bar ${status}`, role: 'img', 'aria-label': label });
    bar.style.marginLeft = `${(start - first) / span * 100}%`;
    bar.style.width = `${(duration ?? 0) / span * 100}%`;
    return [name, status === 'loaded' ? milliseconds(duration) : status, String(mutations), bar];
  }));
}

const phaseTable = ({ phases }: Report): HTMLElement => table(
  ['Phase', 'Start', 'Time'],
  Object.entries(phases).map(([name, { start, duration }]) => [name, milliseconds(start), milliseconds(duration)]),
);

export function createPageView(getReport: () => Report): View {
  const [top, blocks, rest] = [createElement('div'), createElement('div'), createElement('div')];
  return {
    element: createElement('div', {}, top, createElement('div', { class: 'columns' }, blocks, rest)),
    update() {
      const report = getReport();
      refill(top, vitalFigures(report));
      refill(blocks, group('Blocks', timeline(report)));
      const errors = report.errors.length ? errorList(report.errors) : note('None.');
      refill(rest, group('Errors', errors), group('Phases', phaseTable(report)));
    },
  };
}

// Core Web Vitals, leaving out what the debug panel itself causes.
import { rounded } from './time.ts';

/** Milliseconds, except for CLS. One that has not happened, or that the browser does not measure, is missing. */
export type Vitals = Partial<Record<'LCP' | 'CLS' | 'INP' | 'FCP' | 'TTFB', number>>;

interface LayoutShift extends PerformanceEntry {
  value: number;
  hadRecentInput: boolean;
  sources: { node: Node | null }[];
}

interface Entries {
  navigation: PerformanceNavigationTiming;
  paint: PerformanceEntry;
  'largest-contentful-paint': LargestContentfulPaint;
  'layout-shift': LayoutShift;
  'first-input': PerformanceEventTiming;
  event: PerformanceEventTiming;
}

export const PANEL_TAG = 'formwork-debug';

/** Browsers give no node for what is in a shadow tree. */
const isOnPage = (node: Node | null): boolean => !!node && node.nodeName.toLowerCase() !== PANEL_TAG;

const isMeasured = (type: string): boolean => PerformanceObserver.supportedEntryTypes.includes(type);

function observe<Type extends keyof Entries>(type: Type, listener: (entry: Entries[Type]) => void): void {
  if (!isMeasured(type)) return;
  const options = { type, buffered: true, durationThreshold: 16 };
  new PerformanceObserver((list) => {
    for (const entry of list.getEntries()) listener(entry as Entries[Type]);
  }).observe(options);
}

/** CLS is the worst burst of shifts. A burst ends after a quiet second, or after five in all. */
function watchShifts(vitals: Vitals): void {
  let burst = { start: -Infinity, end: -Infinity, sum: 0 };
  if (isMeasured('layout-shift')) vitals.CLS = 0;
  observe('layout-shift', ({ startTime, value, hadRecentInput, sources }) => {
    if (hadRecentInput || !sources.some(({ node }) => isOnPage(node))) return;
    const goesOn = startTime - burst.end < 1000 && startTime - burst.start < 5000;
    burst = { start: goesOn ? burst.start : startTime, end: startTime, sum: (goesOn ? burst.sum : 0) + value };
    vitals.CLS = Math.max(vitals.CLS ?? 0, Number(burst.sum.toFixed(4)));
  });
}

/** INP is the slowest interaction, after setting aside one in every fifty. */
function watchInteractions(vitals: Vitals): void {
  const durations = new Map<number, number>();
  const note = ({ interactionId, duration, target }: PerformanceEventTiming): void => {
    if (!interactionId || !isOnPage(target)) return;
    durations.set(interactionId, Math.max(duration, durations.get(interactionId) ?? 0));
    const slowest = [...durations.values()].sort((one, other) => other - one);
    const count = (performance as Partial<Performance>).interactionCount ?? slowest.length;
    vitals.INP = slowest[Math.floor(count / 50)] ?? slowest.at(-1);
  };
  observe('first-input', note);
  observe('event', note);
}

/** Gives an object that it keeps up to date. */
export function watchVitals(): Vitals {
  const vitals: Vitals = {};
  observe('navigation', ({ responseStart }) => vitals.TTFB = rounded(responseStart));
  observe('paint', ({ name, startTime }) => {
    if (name === 'first-contentful-paint') vitals.FCP = rounded(startTime);
  });
  observe('largest-contentful-paint', ({ element, startTime }) => {
    if (isOnPage(element)) vitals.LCP = rounded(startTime);
  });
  watchShifts(vitals);
  watchInteractions(vitals);
  return vitals;
}

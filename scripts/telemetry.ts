// Sends a sampled view's checkpoints to Edge Delivery's real user monitoring. No other view fetches this file.
import { createElement } from './aem/dom.ts';
import { trackForms } from './analytics/forms.ts';

export interface RUMData {
  source?: string;
  target?: string;
}

const weight = new URLSearchParams(location.search).get('rum') === 'on' ? 1 : 100;
const id = Math.random().toString(36).slice(2, 11);
const baseURL = new URL(window.RUM_BASE ?? '/', 'https://ot.aem.live');

function sendPing(checkpoint: string, time: number, { source, target }: RUMData = {}): void {
  // A query string may hold a visitor's answers, so it stays behind.
  const referer = location.origin + location.pathname;
  const ping = { weight, id, referer, checkpoint, t: Math.round(time), source, target };
  navigator.sendBeacon(new URL(`.rum/${weight}`, baseURL), JSON.stringify(ping));
}

// Adobe's enhancer, which measures Core Web Vitals and clicks, reads this state and replaces the collector.
const rum = Object.assign(window.hlx.rum, {
  weight,
  id,
  firstReadTime: performance.timeOrigin,
  queue: [],
  collector: (checkpoint: string, data: RUMData | undefined, time: number) => sendPing(checkpoint, time, data),
  sampleRUM: Object.assign(record, { baseURL, collectBaseURL: baseURL, sendPing }),
});
Object.assign(window.hlx, { RUM_MASK_URL: 'path' });

export default function record(checkpoint?: string, data?: RUMData): void {
  if (checkpoint) rum.collector(checkpoint, data, performance.now());
}

function addEnhancer(): void {
  const { href: src } = new URL('.rum/@adobe/helix-rum-enhancer@^2/src/index.js', baseURL);
  document.head.append(createElement('script', { src }));
}

record('top');
trackForms(({ action, form, detail }) => record(`form-${action}`, { source: form, target: detail }));
window.addEventListener('error', ({ filename, lineno, message }) => {
  record('error', { source: `${filename}:${lineno}`, target: message });
});
window.addEventListener('unhandledrejection', ({ reason }) => {
  record('error', { source: 'Unhandled rejection', target: String(reason) });
});
if (document.readyState === 'complete') addEnhancer();
else window.addEventListener('load', addEnhancer);

import type { RUMData } from '../telemetry.js';

/** Fills `window.hlx`, keeping whatever else the page has put there. One view in 100 is sampled, but no local one. */
export function setup(): void {
  const script = document.querySelector<HTMLScriptElement>('script[src$="/scripts/scripts.js"]');
  const params = new URLSearchParams(location.search);
  const isLocal = /localhost$|^127\.|::1]/.test(location.hostname);
  window.hlx = {
    rum: { isSelected: params.has('rum') ? params.get('rum') === 'on' : !isLocal && Math.random() < 0.01 },
    ...window.hlx as Partial<Window['hlx']>,
    codeBasePath: script ? new URL(script.src).pathname.replace('/scripts/scripts.js', '') : '',
    lighthouse: params.get('lighthouse') === 'on',
  };
}

/** Announces a checkpoint as a `rum` event. Only a sampled view fetches the code that sends it. */
export function sampleRUM(checkpoint?: string, data?: RUMData): void {
  if (window.hlx.rum.isSelected) void import('../telemetry.js').then((module) => module.default(checkpoint, data));
  document.dispatchEvent(new CustomEvent('rum', { detail: { checkpoint, data } }));
}

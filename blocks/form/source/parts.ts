import type { Host } from './host.ts';

/** The logic columns, as a table's words or as a sheet's keys. */
const LOGIC = /\wif\b| if"|calculate|expression|rules|conditional/;

/** Starts the whole table reader, and what these words tell that it would ask for a round trip later. */
export function preloadReader(words: string, host: Host): void {
  const parts = ['details', 'table'];
  if (LOGIC.test(words)) parts.push('logic', 'rules', 'essentials');
  if (/json|depends|sheet=/.test(words)) parts.push('options');
  for (const part of parts) host.preload(`parts/${part}`);
}

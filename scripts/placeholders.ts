import { toCamelCase } from './aem/names.ts';
import { fetchRows, type Row } from './block-kit/sheets.ts';

type Placeholders = Record<string, string>;

function readRows(rows: Row[]): Placeholders {
  const placeholders: Placeholders = {};
  for (const { key, text } of rows) {
    const name = toCamelCase(key);
    if (name && text !== undefined) placeholders[name] = text;
  }
  return placeholders;
}

/** The Text of each camel-cased Key in `<prefix>/placeholders.json`. Fetched once; empty if that fails. */
export async function fetchPlaceholders(prefix = 'default'): Promise<Placeholders> {
  const cache = window.placeholders ??= {};
  cache[prefix] ??= fetchRows(`${prefix === 'default' ? '' : prefix}/placeholders.json`).then(readRows, () => ({}));
  // Older blocks read `window.placeholders` directly, so the result takes the promise's place.
  cache[prefix] = await cache[prefix];
  return cache[prefix];
}

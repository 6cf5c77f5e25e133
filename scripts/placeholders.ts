import { toCamelCase } from './aem/names.ts';

type Placeholders = Record<string, string>;

const property = (value: unknown, name: string): unknown => (
  value && typeof value === 'object' ? Reflect.get(value, name) : undefined
);

function readSheet(sheet: unknown): Placeholders {
  const rows = property(sheet, 'data');
  const placeholders: Placeholders = {};
  for (const row of Array.isArray(rows) ? rows : []) {
    const key = toCamelCase(property(row, 'Key'));
    const text = property(row, 'Text');
    if (key && typeof text === 'string') placeholders[key] = text;
  }
  return placeholders;
}

async function fetchSheet(folder: string): Promise<unknown> {
  const response = await fetch(`${folder}/placeholders.json`);
  return response.ok ? response.json() : undefined;
}

/** The Text of each camel-cased Key in `<prefix>/placeholders.json`. Fetched once; empty if that fails. */
export async function fetchPlaceholders(prefix = 'default'): Promise<Placeholders> {
  const cache = window.placeholders ??= {};
  cache[prefix] ??= fetchSheet(prefix === 'default' ? '' : prefix).then(readSheet, () => ({}));
  // Older blocks read `window.placeholders` directly, so the result takes the promise's place.
  cache[prefix] = await cache[prefix];
  return cache[prefix];
}

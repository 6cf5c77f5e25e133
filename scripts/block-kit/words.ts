import { getMetadata, toCamelCase } from '../aem.js';

/**
 * A block's words, as the placeholders sheet replaces them. For `carousel`, `next` has the Key `Carousel Next`.
 * The page's `placeholders` metadata may name the sheet's folder.
 */
export async function loadWords<Words extends Record<string, string>>(name: string, words: Words): Promise<Words> {
  const { fetchPlaceholders } = await import('../placeholders.js');
  const folder = getMetadata('placeholders').replace(/\/(placeholders(\.json)?)?$/, '');
  const placeholders = await fetchPlaceholders(folder || undefined);
  const replacements = Object.keys(words)
    .map((key) => [key, placeholders[toCamelCase(`${name} ${key.replace(/[A-Z]/g, ' $&')}`)]] as const);
  return { ...words, ...Object.fromEntries(replacements.filter(([, text]) => text)) };
}

/** `Slide {number}` with `{ number: 2 }` gives `Slide 2`. */
export function fill(text: string, values: Record<string, string | number>): string {
  return text.replace(/\{(\w+)\}/g, (gap, name: string) => (Object.hasOwn(values, name) ? String(values[name]) : gap));
}

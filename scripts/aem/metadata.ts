import { toClassName } from './names.ts';

type ConfigValue = string | string[];

/** The contents of the meta tags of that name (or property, if it has a colon), joined by commas. */
export function getMetadata(name: string, doc: Document = document): string {
  const selector = `meta[${name.includes(':') ? 'property' : 'name'}="${name}"]`;
  return [...doc.head.querySelectorAll<HTMLMetaElement>(selector)].map((element) => element.content).join(', ');
}

function readCell(cell: Element): ConfigValue {
  const values = [
    [...cell.querySelectorAll('a')].map((element) => element.href),
    [...cell.querySelectorAll('img')].map((element) => element.src),
    [...cell.querySelectorAll('p')].map((element) => element.textContent),
  ].find((values) => values.length) ?? [];
  return values.length > 1 ? values : values[0] ?? cell.textContent;
}

/** Reads rows of name and value. A value is its links, else its images, else its text; several make an array. */
export function readBlockConfig(block: Element): Record<string, ConfigValue> {
  const config: Record<string, ConfigValue> = {};
  for (const row of block.children) {
    const [name, value] = row.children;
    if (name && value) config[toClassName(name.textContent)] = readCell(value);
  }
  return config;
}

/** Adds a class for each name in a list with commas. */
export function addClasses(element: Element, names: string): void {
  for (const name of names.split(',').map(toClassName)) if (name) element.classList.add(name);
}

export function decorateTemplateAndTheme(): void {
  for (const name of ['template', 'theme']) addClasses(document.body, getMetadata(name));
}

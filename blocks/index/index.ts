import { createElement, loadWords, readSettings } from '../../scripts/block-kit.js';

const WORDS = { title: 'On this page' };

/** `2-4` gives `h2, h3, h4`, and `2` gives `h2`. */
function toSelector(levels = ''): string {
  const numbers = levels.match(/[1-6]/g)?.map(Number) ?? [2, 3];
  const wanted = [1, 2, 3, 4, 5, 6].filter((level) => level >= Math.min(...numbers) && level <= Math.max(...numbers));
  return wanted.map((level) => `h${level}`).join();
}

/** Headings inside blocks are left out: they may be hidden, or yet to load. */
function findHeadings(levels?: string): Element[] {
  const selector = `main > .section > .default-content-wrapper > :is(${toSelector(levels)})[id]`;
  return [...document.querySelectorAll(selector)].filter((heading) => heading.textContent.trim());
}

function createList(headings: Element[]): HTMLOListElement {
  const list = createElement('ol');
  const ancestors: { tagName: string; item: HTMLElement }[] = [];
  for (const { tagName, id, textContent } of headings) {
    while ((ancestors.at(-1)?.tagName ?? '') >= tagName) ancestors.pop();
    const parent = ancestors.at(-1)?.item;
    const siblings = parent ? parent.querySelector('ol') ?? parent.appendChild(createElement('ol')) : list;
    const link = createElement('a', { href: `#${id}` }, textContent.trim());
    ancestors.push({ tagName, item: siblings.appendChild(createElement('li', {}, link)) });
  }
  return list;
}

export default async function decorate(block: HTMLElement): Promise<void> {
  const settings = readSettings(block);
  const headings = findHeadings(settings.levels);
  block.replaceChildren();
  if (!headings.length) return;
  const title = settings.title ?? (await loadWords('index', WORDS)).title;
  const open = block.classList.contains('collapsed') ? undefined : '';
  const details = createElement('details', { open }, createElement('summary', {}, title), createList(headings));
  block.append(createElement('nav', { 'aria-label': title }, details));
}

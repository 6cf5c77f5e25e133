import { loadSections } from '../../scripts/aem.js';
import { decorateMain } from '../../scripts/scripts.js';

/** For the `main` of each fragment, its path and those of the fragments that include it. */
const parents = new WeakMap<Node, string[]>();

/**
 * Loads a document of this site into a detached `main`, blocks included. Gives null if it cannot be fetched.
 * With `parent`, the `main` that the fragment is for, it refuses one that would include itself.
 */
export async function loadFragment(path?: string, parent: Node = document): Promise<HTMLElement | null> {
  if (!path) return null;
  const url = new URL(path, location.href);
  const paths = parents.get(parent) ?? [];
  if (paths.includes(url.pathname)) throw new Error(`${path} includes itself`);
  const response = await fetch(`${url.pathname.replace(/\/$/, '/index')}.plain.html`).catch(() => null);
  if (!response?.ok) return null;

  const main = document.createElement('main');
  parents.set(main, [...paths, url.pathname]);
  main.innerHTML = await response.text();
  for (const name of ['src', 'srcset', 'href']) {
    for (const element of main.querySelectorAll(`[${name}^="./media_"]`)) {
      element.setAttribute(name, new URL(element.getAttribute(name) as string, url).href);
    }
  }
  for (const element of main.children) element.setAttribute('data-fragment-path', url.pathname);
  decorateMain(main);
  await loadSections(main);
  return main;
}

/** Replaces a block's content with a document's sections, or throws and leaves it. */
export async function includeFragment(block: HTMLElement, path: string): Promise<void> {
  const main = await loadFragment(path, block.getRootNode());
  if (!main) throw new Error(`Could not load ${path}`);
  block.replaceChildren(...main.children);
}

export default function decorate(block: HTMLElement): Promise<void> {
  return includeFragment(block, block.querySelector('a')?.href ?? block.textContent.trim());
}

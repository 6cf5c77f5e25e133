import { createElement } from './dom.ts';

const loads = new WeakMap<Element, Promise<unknown>>();

/** Adds the element to the head. If one there matches the selector, waits for that one instead. */
async function loadOnce(selector: string, element: HTMLElement): Promise<void> {
  const existing = document.head.querySelector(selector);
  if (!existing) {
    loads.set(element, new Promise((resolve, reject) => {
      element.addEventListener('load', resolve);
      element.addEventListener('error', () => {
        // Leaves the way open for another try.
        element.remove();
        reject(new Error(`Could not load ${selector}`));
      });
      document.head.append(element);
    }));
  }
  await loads.get(existing ?? element);
}

export function loadCSS(href: string): Promise<void> {
  return loadOnce(`link[rel="stylesheet"][href="${href}"]`, createElement('link', { rel: 'stylesheet', href }));
}

export function loadScript(src: string, attributes?: Record<string, string>): Promise<void> {
  return loadOnce(`script[src="${src}"]`, createElement('script', { src, ...attributes }));
}

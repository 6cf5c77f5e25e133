import { createElement } from './dom.ts';

interface Breakpoint {
  media?: string;
  width: string | number;
}

/** A picture with a WebP source and one in the original format for each breakpoint. The last is the `img`. */
export function createOptimizedPicture(
  src: string,
  alt = '',
  eager = false,
  breakpoints: Breakpoint[] = [{ media: '(min-width: 600px)', width: '2000' }, { width: '750' }],
): HTMLPictureElement {
  const { origin, pathname } = new URL(src, location.href);
  const picture = createElement('picture');
  let source;
  for (const format of ['webply', pathname.split('.').pop() as string]) {
    for (const { media, width } of breakpoints) {
      const srcset = `${origin}${pathname}?width=${width}&format=${format}&optimize=medium`;
      const type = format === 'webply' ? 'image/webp' : undefined;
      source = picture.appendChild(createElement('source', { media, type, srcset }));
    }
  }
  source?.replaceWith(createElement('img', { loading: eager ? 'eager' : 'lazy', alt, src: source.srcset }));
  return picture;
}

/** Puts `/icons/<name>.svg` into each `span.icon.icon-<name>` that has no image yet. */
export function decorateIcons(element: Element, prefix = ''): void {
  for (const span of element.querySelectorAll('span.icon:not(:has(img))')) {
    const name = /icon-(\S+)/.exec(span.className)?.[1];
    if (!name) continue;
    const src = `${window.hlx.codeBasePath}${prefix}/icons/${name}.svg`;
    span.append(createElement('img', { loading: 'lazy', alt: '', src, width: 16, height: 16, 'data-icon-name': name }));
  }
}

/** Loads the first image now, and waits until it has arrived or failed. */
export async function waitForFirstImage(section: Element | null): Promise<void> {
  const image = section?.querySelector('img');
  if (!image) return;
  image.loading = 'eager';
  if (image.complete) return;
  await new Promise((resolve) => {
    image.addEventListener('load', resolve);
    image.addEventListener('error', resolve);
  });
}

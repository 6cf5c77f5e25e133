import { createOptimizedPicture } from '../../scripts/aem.js';
import { createElement, type IndexedPage } from '../../scripts/block-kit.js';
import { pageLocale } from './posts.ts';

const DATE_FORMAT = new Intl.DateTimeFormat(pageLocale(), { dateStyle: 'long', timeZone: 'UTC' });

function createImage(url: URL): HTMLElement {
  const picture = url.origin === location.origin
    ? createOptimizedPicture(url.href, '', false, [{ width: 750 }])
    : createElement('img', { src: url.href, alt: '', loading: 'lazy' });
  const image = picture.querySelector('img') ?? picture;
  Object.assign(image, { width: 750, height: 500 });
  // The box stays, so that nothing moves.
  image.addEventListener('error', () => picture.remove());
  return createElement('div', { class: 'blog-list-image' }, picture);
}

export function createCard({ url, title, description, author, image, date }: IndexedPage): HTMLElement {
  const time = date && createElement('time', { datetime: date.toISOString().slice(0, 10) }, DATE_FORMAT.format(date));
  const body = createElement('div', { class: 'blog-list-body' },
    createElement('a', { class: 'blog-list-title', href: url.href }, title),
    createElement('p', { class: 'blog-list-details' }, time, time && author && ' · ', author),
    description ? createElement('p', {}, description) : undefined,
  );
  return createElement('li', {}, image && createImage(image), body);
}

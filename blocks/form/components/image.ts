import { createOptimizedPicture } from '../../../scripts/aem.js';
import { toText } from '../definition/values.ts';
import { create, safeAddress } from '../view/dom.ts';
import type { FieldView } from '../view/types.ts';

function createPicture(src: string | undefined, alt: string): HTMLElement {
  if (!src) return create('picture');
  // Only the site's own images can be resized.
  const isOwn = !/^(\w+:)?\/\//.test(src) || src.startsWith(`${location.origin}/`);
  return isOwn ? createOptimizedPicture(src, alt) : create('picture', {}, create('img', { src, alt, loading: 'lazy' }));
}

export default function decorate({ node: { state }, id, wrapper, paint }: FieldView): void {
  function show(): void {
    const src = safeAddress(toText(state.value ?? state.properties?.['fd:repoPath']));
    wrapper.querySelector('picture')?.remove();
    wrapper.append(Object.assign(createPicture(src, state.altText ?? ''), { id }));
  }

  Object.assign(paint, { value: show, altText: show });
}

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

export default function decorate({ node: { state }, wrapper, paint }: FieldView): void {
  paint.value = paint.altText = () => {
    const src = safeAddress(toText(state.value ?? state.properties?.['fd:repoPath']));
    wrapper.querySelector('picture')?.remove();
    wrapper.append(createPicture(src, state.altText ?? ''));
  };
}

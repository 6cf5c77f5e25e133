import { createElement, loadNestedBlocks, onHashTarget, readItems, uniqueId } from '../../scripts/block-kit.js';

export default async function decorate(block: HTMLElement): Promise<void> {
  // The browser keeps one `details` of a name open at a time.
  const name = block.classList.contains('single') ? uniqueId('accordion') : undefined;
  const items = readItems(block).map(({ label, body }) => {
    body.className = 'accordion-item-body';
    const summary = createElement('summary', { class: 'accordion-item-label' }, label);
    return createElement('details', { class: 'accordion-item', name }, summary, body);
  });
  block.replaceChildren(...items);
  await loadNestedBlocks(block);
  onHashTarget(block, (target) => items.find((item) => item.contains(target))?.setAttribute('open', ''));
}

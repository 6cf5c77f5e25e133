import { createElement, holdsOnlyPicture, takeCells } from '../../scripts/block-kit.js';

export default function decorate(block: HTMLElement): void {
  const cards = takeCells(block).map((cells) => {
    for (const cell of cells) cell.className = holdsOnlyPicture(cell) ? 'cards-card-image' : 'cards-card-body';
    return createElement('li', {}, ...cells);
  });
  if (!cards.length) return;
  block.append(createElement('ul', {}, ...cards));
  // The sources for wide screens are 2000 pixels across, and a card never is.
  for (const source of block.querySelectorAll('source[media]')) source.remove();
}

import { createElement, hasContent, loadWords } from '../../scripts/block-kit.js';

const WORDS = { label: 'Table' };

function createCell(source: Element | undefined, scope?: 'col' | 'row'): HTMLTableCellElement {
  // An empty cell heads nothing.
  const cell = scope && source && hasContent(source) ? createElement('th', { scope }) : createElement('td');
  if (source instanceof HTMLElement) Object.assign(cell.dataset, source.dataset);
  cell.append(...source?.childNodes ?? []);
  return cell;
}

/** A table that overflows must be reachable for the arrow keys. One that fits is no stop for Tab. */
function focusWhenScrollable(scroller: HTMLElement): void {
  new ResizeObserver(() => {
    if (scroller.scrollWidth > scroller.clientWidth) scroller.tabIndex = 0;
    else scroller.removeAttribute('tabindex');
  }).observe(scroller);
}

export default async function decorate(block: HTMLElement): Promise<void> {
  const rows = [...block.children].filter(hasContent);
  block.replaceChildren();
  if (!rows.length) return;
  const length = rows.reduce((most, row) => Math.max(most, row.childElementCount), 0);
  const firstScope = block.classList.contains('row-headers') ? 'row' : undefined;
  const head = block.classList.contains('no-header') ? undefined : rows.shift();
  const createRow = (row: Element): HTMLElement => createElement('tr', {}, ...Array.from({ length }, (_, column) => {
    if (row === head) return createCell(row.children[column], 'col');
    return createCell(row.children[column], column ? undefined : firstScope);
  }));

  const table = createElement('table', {}, head && createElement('thead', {}, createRow(head)));
  table.append(createElement('tbody', {}, ...rows.map(createRow)));
  const scroller = block.appendChild(createElement('div', { class: 'table-scroller', role: 'group' }, table));
  focusWhenScrollable(scroller);
  scroller.ariaLabel = (await loadWords('table', WORDS)).label;
}

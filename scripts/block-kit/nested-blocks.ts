import { buildBlock, loadBlock, toClassName } from '../aem.js';
import { createElement } from './elements.ts';

/** `Form (two column, wide)` gives `form`, `two-column` and `wide`. A first row of several headings gives none. */
function readClasses(table: HTMLTableElement): string[] {
  const [title = '', ...others] = [...table.rows[0]?.cells ?? []].map((cell) => cell.textContent.trim());
  const classes = title.split(/[(,]/).map(toClassName);
  return classes[0] && !others.some(Boolean) ? classes.filter(Boolean) : [];
}

async function loadTable(table: HTMLTableElement): Promise<void> {
  const [name, ...variations] = readClasses(table);
  if (!name) return;
  const rows = [...table.rows].slice(1).map(({ cells }) => [...cells].map((cell) => (
    { elems: [...cell.cloneNode(true).childNodes] }
  )));
  const block = buildBlock(name, rows);
  block.classList.add(...variations);

  const { decorateMain } = await import('../scripts.js');
  decorateMain(createElement('main', {}, createElement('div', {}, block)));
  table.replaceWith(block);
  const { firstChild } = block;
  for (const each of [block, ...block.querySelectorAll<HTMLElement>('.block')]) await loadBlock(each);
  // The title named no block, so this is a table of data. A form's cells are never for visitors to read.
  if (name !== 'form' && block.dataset.blockError && block.firstChild === firstChild) block.replaceWith(table);
}

/** The pipeline leaves a table inside a block's cell as a `table`. This makes it the block that its title names. */
export async function loadNestedBlocks(container: Element): Promise<void> {
  const tables = [...container.querySelectorAll('table')];
  for (const table of tables.filter((inner) => !tables.some((outer) => outer.contains(inner.parentNode)))) {
    await loadTable(table);
  }
}

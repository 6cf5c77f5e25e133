import { create, setAttributes } from '../../view/dom.ts';

/** Rows are drawn as they are scrolled to, so a list of thousands opens at once. */
const BATCH = 100;

export interface Listbox<Item> {
  element: HTMLElement;
  open: (items: Item[], active?: Item) => void;
  close: () => void;
  isOpen: () => boolean;
  active: () => Item | undefined;
  /** Goes to the next or the previous item, and round at the ends. */
  move: (by: 1 | -1) => void;
}

/** The popup of a combobox. Focus stays in the input throughout. */
export function createListbox<Item extends { text: string }>(
  input: HTMLInputElement,
  id: string,
  choose: (item?: Item) => void,
): Listbox<Item> {
  const element = create('ul', { id, role: 'listbox', tabindex: -1 });
  const rows = element.children;
  let items: Item[] = [];
  let position = -1;

  function drawUpTo(end: number): void {
    for (let index = rows.length; index < Math.min(end, items.length); index += 1) {
      const place = { 'aria-posinset': index + 1, 'aria-setsize': items.length };
      element.append(create('li', { id: `${id}-${index}`, role: 'option', ...place }, items[index]?.text ?? ''));
    }
  }

  function activate(index: number): void {
    rows[position]?.removeAttribute('aria-selected');
    position = index;
    drawUpTo(index + 1 + BATCH);
    const row = rows[index];
    row?.setAttribute('aria-selected', 'true');
    row?.scrollIntoView({ block: 'nearest' });
    setAttributes(input, { 'aria-activedescendant': row?.id });
  }

  function open(found: Item[], active?: Item): void {
    items = found;
    element.replaceChildren();
    element.hidden = !items.length;
    setAttributes(input, { 'aria-expanded': String(!element.hidden), 'aria-controls': id });
    activate(active ? items.indexOf(active) : -1);
  }

  element.addEventListener('scroll', () => {
    if (element.scrollTop + 2 * element.clientHeight > element.scrollHeight) drawUpTo(rows.length + BATCH);
  });
  element.addEventListener('mousedown', (event) => event.preventDefault());
  element.addEventListener('click', ({ target }) => {
    const item = items[[...rows].findIndex((row) => target instanceof Node && row.contains(target))];
    if (item) choose(item);
  });
  open([]);

  return {
    element,
    open,
    close: () => open([]),
    isOpen: () => items.length > 0,
    active: () => items[position],
    move(by) {
      const next = position + by;
      activate(next < 0 ? items.length - 1 : next % Math.max(items.length, 1));
    },
  };
}

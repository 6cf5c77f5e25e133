// Reads a page's HTML as the form block does in a browser, with blocks/form/source/block-rows.ts.
import type { Element, ElementContent } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { matches, select, selectAll } from 'hast-util-select';
import { toHtml } from 'hast-util-to-html';
import { toString } from 'hast-util-to-string';
import type { Cell, Row } from '../../blocks/form/headless.ts';

export interface Page {
  /** The rows of each form, in the order in which `?form=` counts them. */
  forms: Row[][];
  /** Of those, the ones that stand in no other block's cell, which are all that a link can lead to. */
  blocks: Row[][];
  lang?: string;
  metadata: (name: string) => string;
}

const elementsIn = ({ children }: Element): Element[] => children.filter((child) => child.type === 'element');

/** The pipeline takes the :ab: of a pattern or a time for an icon. */
function restoreIcons(parent: Element): void {
  parent.children = parent.children.map((child) => {
    if (child.type !== 'element') return child;
    restoreIcons(child);
    const names = String(child.properties.className).replace('icon,icon-', '');
    return matches('span.icon', child) ? { type: 'text', value: `:${names}:` } : child;
  });
}

function textOf(node: ElementContent): string {
  if (node.type === 'text') return node.value.replace(/[\s\u200b]+/g, ' ');
  if (node.type !== 'element') return '';
  const text = node.children.map(textOf).join('');
  return /^(br|p|li|h\d)$/.test(node.tagName) ? `\n${text}\n` : text;
}

const linesOf = (node: Element): string => textOf(node).replace(/ *\n\s*/g, '\n').trim();
const squeezed = (text: string): string => text.replace(/\s/g, '');

function readCell(cell: Element): Cell {
  restoreIcons(cell);
  const code = select('pre > code', cell);
  const text = code ? toString(code).trim() : linesOf(cell);
  const links = selectAll('a, img', cell);
  const isAllLinks = squeezed(links.map(linesOf).join('')) === squeezed(text);
  return {
    text,
    html: toHtml(cell.children, { characterReferences: { useNamedReferences: true } }).trim(),
    list: selectAll('li', cell).map(linesOf),
    links: isAllLinks ? links.map(({ properties: { href, src } }) => href ?? src ?? '') : [],
    isCode: !!code,
  };
}

const readRows = (rows: Element[]): Row[] => (
  rows.map((row, index) => ({ number: index + 2, cells: elementsIn(row).map(readCell) }))
);

/** The pipeline leaves a table in another block's cell as a `table`, with its title row. */
function readNested(table: Element): Row[][] {
  const [heading, ...rows] = elementsIn(table).flatMap((part) => part.tagName === 'tr' ? part : elementsIn(part));
  const [title = '', ...others] = heading ? elementsIn(heading).map((cell) => toString(cell).trim()) : [];
  return /^form\s*([(,]|$)/i.test(title) && !others.some(Boolean) ? [readRows(rows)] : [];
}

export function parsePage(html: string): Page {
  const tree = fromHtml(html);
  const tags = selectAll('head > meta[name]', tree).map(({ properties }) => properties);
  const blocks = new Map(selectAll('div.form', tree).map((block) => [block, readRows(elementsIn(block))]));
  return {
    forms: selectAll('div.form, table', tree).flatMap((element) => {
      const rows = blocks.get(element);
      return rows ? [rows] : readNested(element);
    }),
    blocks: [...blocks.values()],
    lang: [select('html', tree)?.properties.lang, tags.find(({ name }) => name === 'lang')?.content].find(Boolean),
    metadata: (name) => tags.filter((tag) => tag.name === name).map(({ content }) => content).join(', '),
  };
}

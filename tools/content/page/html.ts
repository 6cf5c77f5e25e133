import type { Element, ElementContent, Root } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { minifyWhitespace } from 'hast-util-minify-whitespace';
import { select, selectAll } from 'hast-util-select';
import { toHtml } from 'hast-util-to-html';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import { visit } from 'unist-util-visit';
import type { Warn } from '../error.ts';
import { decodeText } from '../text.ts';
import type { LinkImage } from './images.ts';

const isTag = (node: ElementContent, ...names: string[]): node is Element => (
  node.type === 'element' && names.includes(node.tagName)
);
const isCell = (node: ElementContent): boolean => isTag(node, 'div') && !node.properties.className;
const isRow = (node: ElementContent): boolean => isTag(node, 'div') && isCell(node) && node.children.every(isCell);
const isBlock = (node: Element): boolean => Boolean(node.properties.className) && node.children.every(isRow);

/** A section is a top-level `div` that is no block, or else what lies between those and `hr`s. */
function splitSections(nodes: ElementContent[]): Element[] {
  const sections: Element[] = [];
  let open: Element | undefined;
  for (const node of nodes) {
    if (node.type === 'element' && node.tagName === 'hr') {
      open = undefined;
    } else if (node.type === 'element' && node.tagName === 'div' && !isBlock(node)) {
      sections.push(node);
      open = undefined;
    } else {
      if (!open) sections.push(open = h('div'));
      open.children.push(node);
    }
  }
  return sections;
}

function readHead(tree: Root): Record<string, string> {
  const title = select('head > title', tree);
  const entries = [
    ['html-lang', select('html', tree)?.properties.lang],
    ['title', title && toString(title)],
    ...selectAll('head > meta[content]:not([name=viewport])', tree)
      .map(({ properties }) => [properties.name ?? properties.property, properties.content]),
  ];
  return Object.fromEntries(entries.flatMap(([name, value]) => (name && value ? [[String(name), String(value)]] : [])));
}

function tidy(tree: Root): void {
  visit(tree, (node, index, parent) => {
    if (!parent || index === undefined) return undefined;
    // As on the platform, a document brings no scripts or styles of its own.
    if (node.type === 'comment' || (node.type === 'element' && ['script', 'style'].includes(node.tagName))) {
      parent.children.splice(index, 1);
      return index;
    }
    // The pipeline makes its own pictures.
    const image = node.type === 'element' && node.tagName === 'picture' && select('img', node);
    if (image) parent.children[index] = image;
    return undefined;
  });
  minifyWhitespace(tree);
}

/** Markdown passes HTML through up to the first blank line, so line breaks travel as character references. */
const asMarkdown = (sections: Element[]): string => toHtml(sections).replaceAll('\n', '&#10;');

export function decodeHtml(bytes: Buffer, warn: Warn): string {
  return decodeText(bytes, warn, /<meta\s[^>]*charset=["']?([\w-]+)/i.exec(bytes.toString('latin1', 0, 2048))?.[1]);
}

/** Reads a whole document or a fragment, with its blocks as tables or as the platform's `div`s. */
export async function htmlToMarkdown(
  text: string,
  linkImage: LinkImage,
): Promise<{ markdown: string; metadata: Record<string, string> }> {
  const tree = fromHtml(text);
  tidy(tree);
  for (const { properties } of selectAll('img[src]', tree)) properties.src = await linkImage(String(properties.src));
  const nodes = select('main', tree)?.children
    ?? select('body', tree)?.children.filter((node) => !isTag(node, 'header', 'footer') || node.children.length)
    ?? [];
  return { markdown: asMarkdown(splitSections(nodes)), metadata: readHead(tree) };
}

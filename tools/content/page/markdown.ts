import { dereference, remarkGfmNoLink } from '@adobe/helix-markdown-support';
import remarkGridTables from '@adobe/remark-gridtables';
import type { Html, Image, Table } from 'mdast';
import remarkParse from 'remark-parse';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import type { Warn } from '../error.ts';
import type { LinkImage } from './images.ts';

const remark = unified().use(remarkParse).use(remarkGfmNoLink).use(remarkGridTables).use(remarkStringify);

const IMAGE_SOURCE = /(?<=<img\s(?:[^<>]*\s)?src=(["']))[^"'<>]*(?=\1)/gi;

/** Markdown drops the cells that lie beyond a pipe table's first row, which for a block holds only its name. */
function losesCells(table: Table, warn: Warn): boolean {
  const columns = table.children.reduce((most, { children }) => Math.max(most, children.length), 0);
  const title = table.children[0]?.children ?? [];
  if (title.length >= columns) return false;
  warn(`The first row of the table on line ${table.position?.start.line ?? 1} has ${title.length} of ${columns} `
    + 'columns. The preview shows every cell, but other Markdown readers drop the rest: give the first two lines '
    + `${columns} columns.`);
  return true;
}

async function relinkImage(image: Image, linkImage: LinkImage): Promise<boolean> {
  const { url } = image;
  image.url = await linkImage(url);
  return image.url !== url;
}

async function relinkHtml(html: Html, linkImage: LinkImage): Promise<boolean> {
  const { value } = html;
  const addresses = await Promise.all((value.match(IMAGE_SOURCE) ?? []).map(linkImage));
  html.value = value.replace(IMAGE_SOURCE, (address) => addresses.shift() ?? address);
  return html.value !== value;
}

/** Makes authored Markdown ready for the pipeline. Text that needs no change is passed on as it is. */
export async function prepareMarkdown(text: string, linkImage: LinkImage, warn: Warn): Promise<string> {
  const tree = dereference(remark.parse(text.replace(/\r\n?/g, '\n')));
  const nodes: (Table | Image | Html)[] = [];
  visit(tree, (node) => {
    if (node.type === 'table' || node.type === 'image' || node.type === 'html') nodes.push(node);
  });
  const changes = await Promise.all(nodes.map(async (node) => {
    // Writing a table out gives every row the length of the longest.
    if (node.type === 'table') return losesCells(node, warn);
    return node.type === 'image' ? relinkImage(node, linkImage) : relinkHtml(node, linkImage);
  }));
  return changes.includes(true) ? remark.stringify(tree) : text;
}

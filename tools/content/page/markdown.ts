import { dereference, remarkGfmNoLink } from '@adobe/helix-markdown-support';
import remarkGridTables from '@adobe/remark-gridtables';
import type { Html, Image, Root, RootContent, Table } from 'mdast';
import remarkParse from 'remark-parse';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import type { Warn } from '../error.ts';
import type { LinkImage } from './images.ts';

const withoutGrids = unified().use(remarkParse).use(remarkGfmNoLink).use(remarkStringify, { bullet: '-' });
const remark = withoutGrids().use(remarkGridTables);

export const parseMarkdown = (text: string): Root => remark.parse(text);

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

/** Mends a top-level block in place, and says whether it has to be written out again. */
async function mend(block: RootContent, linkImage: LinkImage, warn: Warn): Promise<boolean> {
  const changes: Promise<boolean>[] = [];
  visit(block, (node) => {
    // Writing a table out gives every row the length of the longest.
    if (node.type === 'table') changes.push(Promise.resolve(losesCells(node, warn)));
    if (node.type === 'image') changes.push(relinkImage(node, linkImage));
    if (node.type === 'html') changes.push(relinkHtml(node, linkImage));
  });
  return (await Promise.all(changes)).includes(true);
}

function write(block: RootContent): string {
  // The writer for grid tables does not escape a pipe in a pipe table's code.
  const writer = block.type === 'table' ? withoutGrids : remark;
  return writer.stringify({ type: 'root', children: [block] }).trimEnd();
}

/** Makes authored Markdown ready for the pipeline. Blocks that need no change are passed on as they were typed. */
export async function prepareMarkdown(source: string, linkImage: LinkImage, warn: Warn): Promise<string> {
  const text = source.replace(/\r\n?/g, '\n');
  let prepared = '';
  let copiedTo = 0;
  for (const block of dereference(parseMarkdown(text)).children) {
    if (!await mend(block, linkImage, warn)) continue;
    prepared += text.slice(copiedTo, block.position?.start.offset) + write(block);
    copiedTo = block.position?.end.offset ?? text.length;
  }
  return prepared + text.slice(copiedTo);
}

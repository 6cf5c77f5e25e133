import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, sep } from 'node:path';
import type { RootContent } from 'mdast';
import type { Warn } from '../content/error.ts';
import { ContentFolder } from '../content/folder.ts';
import { parseMarkdown } from '../content/page/markdown.ts';
import { readPage, type Page } from '../content/page/read.ts';

/** One way to use a block. */
export interface Variant {
  name: string;
  /** Plain text. */
  description: string;
  /** Markdown: what an author would type. */
  sample: string;
}

/** A block's example.md. */
export interface Example {
  name: string;
  title: string;
  /** Markdown: the first paragraph. */
  summary: string;
  variants: Variant[];
  page: Page;
}

const EXAMPLE_FILE = /^blocks\/[a-z\d][\w-]*\/example\.md$/i;

export const isExampleFile = (root: string, file: string): boolean => (
  EXAMPLE_FILE.test(relative(root, file).replaceAll(sep, '/'))
);

/** The example.md of each block that has one, by the blocks' names. */
export async function listExamples(root: string): Promise<string[]> {
  const names = await readdir(join(root, 'blocks')).catch(() => []);
  const files = names.sort().map((name) => join(root, 'blocks', name, 'example.md'));
  const stats = await Promise.all(files.map((file) => stat(file).catch(() => undefined)));
  return files.filter((file, index) => stats[index]?.isFile() && isExampleFile(root, file));
}

function textOf(node: RootContent): string {
  if ('children' in node) return node.children.map(textOf).join('');
  return 'value' in node && node.type !== 'html' ? node.value.replace(/\s+/g, ' ') : '';
}

const isHeading = (node: RootContent, depth: number): boolean => node.type === 'heading' && node.depth === depth;

const startsSample = (node: RootContent): boolean => (
  ['table', 'gridTable', 'thematicBreak'].includes(node.type) || (node.type === 'html' && /^<table/i.test(node.value))
);

function splitAtHeadings(nodes: RootContent[]): RootContent[][] {
  const parts: RootContent[][] = [[]];
  for (const node of nodes) {
    if (isHeading(node, 2)) parts.push([]);
    parts.at(-1)?.push(node);
  }
  return parts;
}

/**
 * Each `##` heading starts a variant, and the opening may be one too.
 * Its sample is everything from its first table, or after its first `---`. What comes before explains it.
 */
export async function readExample(root: string, file: string, warn: Warn): Promise<Example> {
  const page = await readPage(new ContentFolder(root, { warn }), file, warn);
  const nodes = parseMarkdown(page.markdown).children;
  const definitions = nodes.filter(({ type }) => type === 'definition');
  const sourceOf = (chosen: RootContent[]): string => [...new Set([...chosen, ...definitions])]
    .map(({ position }) => page.markdown.slice(position?.start.offset, position?.end.offset)).join('\n\n');
  const firstParagraph = (among: RootContent[]): RootContent[] => (
    among.filter(({ type }) => type === 'paragraph').slice(0, 1)
  );

  const name = basename(dirname(file));
  const title = nodes.filter((node) => isHeading(node, 1)).map(textOf)[0] ?? name;
  const variants = splitAtHeadings(nodes).flatMap((part) => {
    const start = part.findIndex(startsSample);
    if (start < 0) return [];
    return {
      name: part.filter((node) => isHeading(node, 2)).map(textOf)[0] ?? title,
      description: firstParagraph(part.slice(0, start)).map(textOf).join(''),
      sample: sourceOf(part.slice(part[start]?.type === 'thematicBreak' ? start + 1 : start)),
    };
  });
  return { name, title, summary: sourceOf(firstParagraph(nodes)), variants, page };
}

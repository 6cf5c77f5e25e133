import { extname } from 'node:path';
import { ContentError, type Warn } from '../error.ts';
import { readLimited } from '../file.ts';
import type { ContentFolder } from '../folder.ts';
import { decodeText } from '../text.ts';
import { docxToMarkdown } from './docx.ts';
import { decodeHtml, htmlToMarkdown } from './html.ts';
import { imageLinker } from './images.ts';
import { prepareMarkdown } from './markdown.ts';
import type { Media } from './media.ts';

/** A document in the form in which the platform keeps it. */
export interface Page {
  /** Its file, as its author knows it. */
  name: string;
  markdown: string;
  /** What an HTML document says in its head. */
  metadata: Record<string, string>;
  media: Media;
  /** The other files that it was made from, or would be if they existed. */
  sources: string[];
}

const MAX_DOCX_MEGABYTES = 100;
const MAX_TEXT_MEGABYTES = 5;

/** Reads a `.docx`, `.md` or `.html` file. Throws a ContentError. */
export async function readPage(folder: ContentFolder, file: string, warnOfFolder: Warn): Promise<Page> {
  const page: Page = { name: folder.nameOf(file), markdown: '', metadata: {}, media: new Map(), sources: [] };
  const warn: Warn = (message) => warnOfFolder(`${page.name}: ${message}`);
  const extension = extname(file).toLowerCase();
  try {
    const bytes = await readLimited(file, extension === '.docx' ? MAX_DOCX_MEGABYTES : MAX_TEXT_MEGABYTES);
    if (extension === '.docx') return { ...page, markdown: await docxToMarkdown(bytes, page.media, warn) };
    const linkImage = imageLinker(folder, file, page, warn);
    if (extension === '.html') return { ...page, ...await htmlToMarkdown(decodeHtml(bytes, warn), linkImage) };
    return { ...page, markdown: await prepareMarkdown(decodeText(bytes, warn), linkImage, warn) };
  } catch (error) {
    throw new ContentError(page.name, error);
  }
}

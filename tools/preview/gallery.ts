import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { renderPage, type Rendered, type Surroundings } from '../content/page/render.ts';
import { listExamples, type Example } from '../gallery/example.ts';
import { GALLERY_PATH, galleryPage, samplePage, testPage } from '../gallery/pages.ts';
import { isPlain, withoutPlain, withPlain } from './page-path.ts';
import type { Site } from './site.ts';

const BLOCK_PAGE = /^\/blocks\/([\w-]+)\/(test\.html|sample)$/;
const STYLESHEET = new URL('../gallery/gallery.css', import.meta.url);

async function readExamples(site: Site): Promise<Example[]> {
  const files = await listExamples(site.code.root);
  const examples = await Promise.all(files.map((file) => site.unlessDamaged(site.example(file))));
  return examples.filter((example) => example !== undefined);
}

async function renderGallery(site: Site, url: URL, { head, metadata }: Surroundings): Promise<Rendered | undefined> {
  const examples = await readExamples(site);
  if (!examples.length) return undefined;
  const styled = `${head}<style>${await readFile(STYLESHEET, 'utf8')}</style>`;
  return renderPage(galleryPage(examples), url, { head: styled, metadata });
}

/** The gallery or a block's test page, if the address names one. */
export async function renderExamples(site: Site, url: URL): Promise<Rendered | undefined> {
  const path = withoutPlain(url.pathname);
  if (path === GALLERY_PATH) return renderGallery(site, url, await site.surroundings());

  const [, name, kind] = BLOCK_PAGE.exec(path) ?? [];
  const file = name && join(site.code.root, 'blocks', name, 'example.md');
  if (!file || !(await listExamples(site.code.root)).includes(file)) return undefined;
  const page = (kind === 'sample' ? samplePage : testPage)(await site.example(file));
  // The pipeline would take an address that ends in `.html` for a file of the site's code.
  const document = path.replace(/\.html$/, '');
  const address = new URL(isPlain(url.pathname) ? withPlain(document) : document, url);
  return renderPage(page, address, await site.surroundings());
}

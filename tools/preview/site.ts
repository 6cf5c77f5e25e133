import { ContentError, type Warn } from '../content/error.ts';
import { ContentFolder } from '../content/folder.ts';
import { readPage, type Page } from '../content/page/read.ts';
import type { Surroundings } from '../content/page/render.ts';
import { readData, type Data } from '../content/sheet/read.ts';
import { DEFAULT_SHEET, type Row } from '../content/sheet/workbook.ts';
import { readExample, type Example } from '../gallery/example.ts';
import { CodeFolder } from './code-folder.ts';
import { cacheByFile } from './file-cache.ts';
import { dataWithin, type Folders } from './folders.ts';

const NO_ROWS: Row[] = [];

/** A site's code and content, always as they are on disk now. */
export class Site {
  readonly code: CodeFolder;
  readonly content: ContentFolder;
  readonly warn: Warn;
  readonly page: (file: string) => Promise<Page>;
  readonly data: (file: string) => Promise<Data>;
  readonly example: (file: string) => Promise<Example>;
  readonly #pagesRead = new Map<string, Page>();

  constructor({ root, content, data }: Folders, warn: Warn) {
    this.code = new CodeFolder(root, dataWithin(root, data));
    this.content = new ContentFolder(content, { excluded: dataWithin(content, data), warn });
    this.warn = warn;
    this.data = cacheByFile((file) => readData(this.content, file, warn));
    this.page = cacheByFile(async (file) => {
      const page = await readPage(this.content, file, warn);
      this.#pagesRead.set(file, page);
      return page;
    }, ({ sources }) => sources);
    this.example = cacheByFile(async (file) => {
      const example = await readExample(root, file, warn);
      this.#pagesRead.set(file, example.page);
      return example;
    }, ({ page }) => page.sources);
  }

  async surroundings(): Promise<Surroundings> {
    return { head: await this.code.readText('/head.html') ?? '', metadata: await this.rows('/metadata.json') };
  }

  /** For work that spans the site, where one damaged file must not stop the rest. */
  async unlessDamaged<T>(work: Promise<T>): Promise<T | undefined> {
    try {
      return await work;
    } catch (error) {
      if (!(error instanceof ContentError)) throw error;
      this.warn(error.message);
      return undefined;
    }
  }

  /** The rows of a sheet that configures the site. The same array comes back until the file changes. */
  async rows(path: string): Promise<Row[]> {
    const found = await this.content.find(path);
    const data = found && await this.unlessDamaged(this.data(found.file));
    if (!data || !('workbook' in data)) return NO_ROWS;
    const [first] = data.workbook.values();
    return (data.workbook.get(DEFAULT_SHEET) ?? first)?.data ?? NO_ROWS;
  }

  /** An image of any page, by its `media_` name. */
  async image(name: string): Promise<Buffer | undefined> {
    const known = [...this.#pagesRead.values()].find(({ media }) => media.has(name));
    if (known) return known.media.get(name);
    // A tab that was opened before the server started may ask for an image before its page.
    for (const { kind, file } of await this.content.list()) {
      const image = kind === 'page' && (await this.unlessDamaged(this.page(file)))?.media.get(name);
      if (image) return image;
    }
    return undefined;
  }
}

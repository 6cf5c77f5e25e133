// Answers requests from a folder of documents as the preview would, with no server.
import { realpath, stat } from 'node:fs/promises';
import { basename, dirname, extname, parse, relative, sep } from 'node:path';
import type { Fetch } from '../../service/definitions/fetch.ts';
import { ContentError, type Warn } from '../content/error.ts';
import { isWithin } from '../content/file.ts';
import { reduceName, type ContentFile } from '../content/folder.ts';
import { renderPage } from '../content/page/render.ts';
import type { Workbook } from '../content/sheet/workbook.ts';
import { withoutPlain } from '../preview/page-path.ts';
import { buildQueryIndex } from '../preview/query-index.ts';
import { findRedirect } from '../preview/redirects.ts';
import { publishSheets } from '../preview/sheets.ts';
import { Site } from '../preview/site.ts';

export interface FolderSite {
  /** The address of the file. */
  url: URL;
  get: Fetch;
  /** The workbook behind an address, with what publishing leaves out of it. */
  workbookAt: (path: string) => Promise<Workbook | undefined>;
}

/** A name that is reserved never to be a real host. It counts as a preview, so a file has its author's Problems. */
const ORIGIN = 'http://content.localhost';

const KINDS = new Map<string, ContentFile['kind']>([
  ['.docx', 'page'], ['.md', 'page'], ['.html', 'page'], ['.xlsx', 'sheet'], ['.csv', 'sheet'], ['.json', 'sheet'],
]);

/** The nearest folder named `content` above a file, or else the file's own. */
function findRoot(file: string): string {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    if (basename(folder) === 'content') return folder;
  }
  return dirname(file);
}

async function locate(given: string, folder?: string): Promise<{ root: string; own: ContentFile }> {
  const stats = await stat(given).catch(() => undefined);
  if (!stats?.isFile()) throw new Error(stats ? 'It is a folder. Name the files in it.' : 'There is no such file.');
  const kind = KINDS.get(extname(given).toLowerCase());
  if (!kind) throw new Error(`Only these can be checked: ${[...KINDS.keys()].join(', ')} and web addresses.`);
  const file = await realpath(given);
  const root = folder ? await realpath(folder) : findRoot(file);
  if (!isWithin(root, file)) throw new Error(`It is not in the content folder ${root}.`);
  const { dir, name } = parse(relative(root, file));
  const path = [...dir.split(sep).filter(Boolean), name].map((part) => `/${reduceName(part) || '-'}`).join('');
  return { root, own: { kind, file, path: kind === 'sheet' ? `${path}.json` : path.replace(/\/index$/, '/') } };
}

/** `folder` is where the site's root is. */
export async function openFolderSite(given: string, folder: string | undefined, warn: Warn): Promise<FolderSite> {
  const { root, own } = await locate(given, folder);
  const read = new Set<string>();
  // What lies beside the file is no concern of its author's until a link leads there.
  const site = new Site({ root, content: root, data: dirname(root) }, (message) => {
    if (read.has(message.slice(0, message.indexOf(': ')))) warn(message);
  });

  // The file that was named is the one to check, even when another has the same address.
  async function find(path: string): Promise<ContentFile | undefined> {
    const found = path === own.path ? own : await site.content.find(path);
    if (found) read.add(site.content.nameOf(found.file));
    return found;
  }

  async function answer(url: URL): Promise<Response> {
    const { pathname, searchParams } = url;
    const destination = pathname === own.path ? undefined : await findRedirect(site, pathname);
    if (destination) return new Response(null, { status: 301, headers: { location: destination } });
    const found = await find(withoutPlain(pathname));
    if (found?.kind === 'page') {
      const surroundings = { head: '', metadata: await site.rows('/metadata.json') };
      return new Response((await renderPage(await site.page(found.file), url, surroundings)).body);
    }
    if (found?.kind === 'sheet') {
      const data = await site.data(found.file);
      return 'json' in data ? new Response(data.json) : Response.json(publishSheets(data.workbook, searchParams));
    }
    if (pathname !== '/query-index.json') return new Response(null, { status: 404 });
    return Response.json(publishSheets(await buildQueryIndex(site), searchParams));
  }

  return {
    url: new URL(own.path, ORIGIN),
    get: (url) => answer(url).catch((error: unknown) => {
      if (error instanceof ContentError && url.pathname !== own.path) warn(error.message);
      throw error;
    }),
    async workbookAt(path) {
      const found = await find(path);
      const data = found?.kind === 'sheet' ? await site.data(found.file).catch(() => undefined) : undefined;
      return data && 'workbook' in data ? data.workbook : undefined;
    },
  };
}

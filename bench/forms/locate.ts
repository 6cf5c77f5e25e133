// Where a profiled function is written.
import { SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { ROOT } from '../support/folders.ts';
import { readOnce } from './server.ts';

/** Lines and columns count from 0. */
export interface Position {
  url: string;
  lineNumber: number;
  columnNumber: number;
}

const MAP_LINK = /^\/\/# sourceMappingURL=(.+)$/m;
const SNIPPET_LENGTH = 70;

async function findInMap(file: string, code: string, position: Position): Promise<string | undefined> {
  const link = MAP_LINK.exec(code)?.[1];
  if (!link) return undefined;
  const mapFile = join(dirname(file), link);
  const json = await readOnce(mapFile);
  if (!json) return undefined;
  const map = new SourceMap(JSON.parse(json.toString()) as SourceMapPayload);
  const entry = map.findEntry(position.lineNumber, position.columnNumber);
  if (!('originalSource' in entry)) return undefined;
  return `${relative(ROOT, join(dirname(mapFile), entry.originalSource))}:${entry.originalLine + 1}`;
}

/** The source file and line. With no source map, the place in the served file and the code that starts there. */
export async function locate(position: Position): Promise<string> {
  const { url, lineNumber, columnNumber } = position;
  if (!url.startsWith('http')) return 'the browser';
  const { pathname } = new URL(url);
  if (pathname.endsWith('.html')) return 'the probe or head.html';
  const file = join(ROOT, pathname);
  const code = (await readOnce(file))?.toString() ?? '';
  const source = await findInMap(file, code, position);
  if (source) return source;
  const snippet = code.split('\n')[lineNumber]?.slice(columnNumber, columnNumber + SNIPPET_LENGTH) ?? '';
  return `${relative(ROOT, file)}:${lineNumber + 1}:${columnNumber + 1} \`\` ${snippet.replaceAll('|', '\\|')} \`\``;
}

import { safeAddress } from './addresses.ts';
import { fetchRows, type Row } from './sheets.ts';

/** A row of a query index. */
export interface IndexedPage {
  url: URL;
  title: string;
  description: string;
  author: string;
  image?: URL;
  date?: Date;
  tags: string[];
}

const DAY_MS = 86_400_000;
const SERIAL_OF_1970 = 25_569;
const LAST_SERIAL = 2_958_465;

/** An index holds a spreadsheet's day numbers, seconds since 1970, or whatever the author typed. */
function readTime(text: string): number {
  if (/^\d{5,}(\.\d+)?$/.test(text)) {
    const number = Number(text);
    if (number <= LAST_SERIAL) return (number - SERIAL_OF_1970) * DAY_MS;
    return number < 1e11 ? number * 1000 : number;
  }
  // "March 5, 2026" would otherwise be local midnight, which in UTC may be the day before.
  return Date.parse(/^\d{4}-|:/.test(text) ? text : `${text} UTC`);
}

function readDate(row: Row): Date | undefined {
  return [row.date, row.publicationdate, row.publishedtime, row.lastmodified]
    .map((text) => new Date(text && /\d/.test(text) ? readTime(text) : NaN))
    .find((date) => !Number.isNaN(date.getTime()));
}

/** Tags come as `a, b` or as `["a","b"]`. */
const readTags = (text = ''): string[] => (
  text.replace(/^\[|"|\]$/g, '').split(',').map((tag) => tag.trim()).filter(Boolean)
);

function readPage(row: Row, index: URL): IndexedPage[] {
  const resolve = (text?: string): URL | undefined => (
    text && URL.canParse(text, index) ? safeAddress(new URL(text, index).href) : undefined
  );
  const { title, description = '', author = '', robots = '' } = row;
  const url = resolve(row.path);
  if (!url || !title || /\bnoindex\b/i.test(robots)) return [];
  // The platform names this image for a page that has none.
  const image = row.image?.includes('/default-meta-image.') ? undefined : resolve(row.image);
  return [{ url, title, description, author, image, date: readDate(row), tags: readTags(row.tags) }];
}

/** The pages of a query index that have a title and a safe address, and that may be listed. */
export async function fetchPages(index = new URL('/query-index.json', location.href)): Promise<IndexedPage[]> {
  return (await fetchRows(index.href)).flatMap((row) => readPage(row, index));
}

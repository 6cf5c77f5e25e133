import { getMimeType } from 'hono/utils/mime';
import sharp from 'sharp';
import { badQuery, wholeNumber } from './query.ts';

type Format = 'webp' | 'jpeg' | 'png' | 'gif' | 'avif';

export interface Image {
  bytes: Buffer;
  type: string;
}

/** The platform's names for formats, which include each extension that can be resized. */
const FORMATS = new Map<string, Format>(Object.entries({
  webply: 'webp',
  webpll: 'webp',
  webp: 'webp',
  pjpg: 'jpeg',
  jpg: 'jpeg',
  jpeg: 'jpeg',
  png: 'png',
  gif: 'gif',
  avif: 'avif',
  tiff: 'png',
} as const));
const QUALITIES = new Map([['low', 85], ['medium', 75], ['high', 60]]);
const UNOPTIMIZED_QUALITY = 90;
const MAX_SIDE = 8192;
const MAX_PIXELS = 100_000_000;

const extensionOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

function side(query: URLSearchParams, name: string): number | undefined {
  const pixels = wholeNumber(query, name);
  if (pixels === 0 || (pixels ?? 0) > MAX_SIDE) throw badQuery(`"${name}" must be from 1 to ${MAX_SIDE}.`);
  return pixels;
}

function choice<T>(choices: Map<string, T>, name: string, text: string): T {
  const chosen = choices.get(text);
  if (chosen === undefined) throw badQuery(`"${name}" must be one of ${[...choices.keys()].join(', ')}.`);
  return chosen;
}

export function wantsResizing(name: string, query: URLSearchParams): boolean {
  return FORMATS.has(extensionOf(name)) && ['width', 'height', 'format', 'optimize'].some((key) => query.has(key));
}

/** Applies `width`, `height`, `format` and `optimize`. An image keeps its shape and is never enlarged. */
export async function resize(name: string, bytes: Buffer, query: URLSearchParams): Promise<Image> {
  if (!wantsResizing(name, query)) return { bytes, type: getMimeType(name) ?? 'application/octet-stream' };
  const format = choice(FORMATS, 'format', query.get('format') ?? extensionOf(name));
  const optimize = query.get('optimize');
  const quality = optimize ? choice(QUALITIES, 'optimize', optimize) : UNOPTIMIZED_QUALITY;
  const size = { width: side(query, 'width'), height: side(query, 'height') };

  const image = sharp(bytes, { animated: format === 'webp' || format === 'gif', limitInputPixels: MAX_PIXELS })
    .autoOrient()
    .resize({ ...size, fit: 'inside', withoutEnlargement: true });
  if (format === 'jpeg') image.flatten({ background: 'white' });
  // A quality would reduce a PNG to a palette.
  const options = format === 'png' ? {} : { quality, lossless: query.get('format') === 'webpll' };
  return { bytes: await image.toFormat(format, options).toBuffer(), type: `image/${format}` };
}

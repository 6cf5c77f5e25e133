import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { Warn } from './error.ts';

const MARKS = Object.entries({
  fffe0000: 'utf-32le', '0000feff': 'utf-32be', fffe: 'utf-16le', feff: 'utf-16be',
});
// As browsers do, take Latin-1 and ASCII to mean Windows-1252.
const NO_CODE_PAGE = /^(utf|iso-8859-1$|latin1$|(us-)?ascii$)/i;
const ADVICE = 'Save the file as UTF-8.';

// Text in another code page, read as Windows-1252, shows runs of accents, or symbols inside words.
const NOT_WESTERN = /\uFFFD|[^\0-\x7F\xA0]{4}|[a-z][‚ƒ„†‡ˆ‰Š‹ŒŽ˜›Ÿ¡£¥±³¹¿][a-z]|[ÂÃ][\xA1-\xBF]|â€/;

/** Nearly all text has line breaks and commas, and in UTF-16 those have a zero byte on one side. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4096);
  const zerosAt = (side: number): number => start.filter((byte, index) => !byte && index % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (bytes.length % 2 || Math.max(even, odd) <= start.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

const lineOf = (text: string, index: number): number => text.slice(0, index).split(/\r\n?|\n/).length;

function decodeWestern(bytes: Buffer, warn: Warn): string {
  const text = iconv.decode(bytes, 'windows-1252');
  const doubt = text.startsWith('ï»¿') ? text.indexOf('ï»¿') : text.search(NOT_WESTERN);
  if (doubt >= 0) throw new Error(`Line ${lineOf(text, doubt)} is in an encoding that cannot be told. ${ADVICE}`);
  warn(`It is not UTF-8 and was read as Windows-1252, so check its accents. ${ADVICE}`);
  return text;
}

function decode(bytes: Buffer, warn: Warn, declared: string): string {
  const start = bytes.toString('hex', 0, 4);
  const wide = MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? unmarkedUtf16(bytes);
  if (wide || isUtf8(bytes)) return iconv.decode(bytes, wide ?? 'utf-8');
  const isCodePage = !NO_CODE_PAGE.test(declared) && iconv.encodingExists(declared);
  return isCodePage ? iconv.decode(bytes, declared) : decodeWestern(bytes, warn);
}

/** Decodes Unicode in any of its forms, or else the encoding that the file declares, or else Windows-1252. */
export function decodeText(bytes: Buffer, warn: Warn, declared = 'utf-8'): string {
  const text = decode(bytes, warn, declared);
  const zero = text.indexOf('\0');
  if (zero >= 0) throw new Error(`Line ${lineOf(text, zero)} has a zero byte, so this is not plain text. ${ADVICE}`);
  return text;
}

// Wildcard search. Matching by hand keeps it from backtracking, which a regular expression with many `.*` would do.
import { asText, asWhole } from '../conversions.ts';
import { define } from '../define.ts';
import { spend } from '../limits.ts';

/** What stands between two `*`: a character for each position, or null for `?`. */
type Segment = (string | null)[];

const isLineBreak = (character: string): boolean => /[\n\r\u2028\u2029]/.test(character);

function segmentsOf(pattern: string): Segment[] {
  let segment: Segment = [];
  const segments = [segment];
  for (const [token] of pattern.matchAll(/~[~*?]|./gs)) {
    if (token === '*') segments.push(segment = []);
    else segment.push(token === '?' ? null : token.slice(-1));
  }
  return segments;
}

const fits = (segment: Segment, text: string, at: number): boolean => segment.every((wanted, offset) => {
  spend(1);
  const found = text[at + offset];
  return found !== undefined && (wanted === null ? !isLineBreak(found) : found === wanted);
});

/** The first place from `start` to the end of its line where the segment fits, or else -1. */
function findInLine(segment: Segment, text: string, start: number): number {
  for (let at = start; ; at++) {
    if (fits(segment, text, at)) return at;
    if (isLineBreak(text[at] ?? '\n')) return -1;
  }
}

/** The earliest and shortest match that begins in this line. A later beginning could only match less. */
function matchInLine(segments: Segment[], text: string, start: number): [number, string] | undefined {
  let from: number | undefined;
  let to = start;
  for (const segment of segments) {
    const at = findInLine(segment, text, to);
    if (at < 0) return undefined;
    from ??= at;
    to = at + segment.length;
  }
  return [from ?? to, text.slice(from, to)];
}

export const search = define([asText, asText, asWhole], (pattern, text, start = 0) => {
  if (!text) return [];
  spend(pattern.length + text.length);
  const segments = segmentsOf(pattern);
  let at = Math.max(start, 0);
  do {
    const match = matchInLine(segments, text, at);
    if (match) return match;
    while (!isLineBreak(text[at] ?? '\n')) at++;
  } while (++at <= text.length);
  return [];
});

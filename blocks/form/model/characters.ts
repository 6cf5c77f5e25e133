/** No character that a reader sees as one, a family emoji included, takes more code units than this. */
const LONGEST_CHARACTER = 32;

let segmenter: Intl.Segmenter | undefined;

/** Counts characters as a reader sees them. Once there are `enough`, the rest need not be counted. */
export function countCharacters(text: string, enough = text.length): number {
  // Up to the combining marks, each code unit is a character.
  if (!/[^\0-\u02ff]/.test(text)) return text.length;
  if (text.length > enough * LONGEST_CHARACTER) return enough;
  segmenter ??= new Intl.Segmenter();
  let count = 0;
  // Piece by piece, since some engines take the time of the whole text for each step.
  for (let at = 0; at < text.length && count < enough; count += 1) {
    at += segmenter.segment(text.slice(at, at + LONGEST_CHARACTER)).containing(0)?.segment.length ?? 1;
  }
  return count;
}

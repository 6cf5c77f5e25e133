// Constraints that are spelled as text.

/** `4MB` gives 4194304; what is no size gives NaN. */
export function parseSize(size: string): number {
  const [, amount, unit = ''] = /^([\d.]+) ?([kmg]?)(?:i?b|o|(?:ilo|ega|iga)?bytes?)?$/.exec(size.toLowerCase()) ?? [];
  return Number(amount) * 1024 ** ' kmg'.indexOf(unit);
}

/** An escaped sign, or a hyphen beside a class such as `\s`. Both mean the character itself. */
const LOOSE_SIGN = /\\([^a-z\d])|(?<=\\[dsw]|\\p\{[^}]*\})-|-(?=\\[dswp])/giu;

/** Spells by its number each character that Unicode mode would refuse as it stands. */
const toStrict = (pattern: string): string => pattern.replace(LOOSE_SIGN, (_, sign: string | undefined) => (
  `\\u{${(sign ?? '-').codePointAt(0)?.toString(16) ?? ''}}`
));

/** A pattern matches the whole value, as in HTML. Throws when it is no regular expression. */
export function toRegExp(pattern: string): RegExp {
  // Unicode mode refuses much that authors write, so only patterns that need it get it.
  const needsUnicode = /\\[pu]\{|[^\0-\uffff]/iu.test(pattern);
  const { source, flags } = needsUnicode ? new RegExp(toStrict(pattern), 'u') : new RegExp(pattern);
  return new RegExp(`^(?:${source})$`, flags);
}

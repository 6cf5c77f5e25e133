// Constraints that are spelled as text.

/** `4MB` gives 4194304; what is no size gives NaN. */
export function parseSize(size: string): number {
  const [, amount, unit = ''] = /^([\d.]+) ?([kmg]?)b?$/.exec(size.toLowerCase()) ?? [];
  return Number(amount) * 1024 ** ' kmg'.indexOf(unit);
}

/** A pattern matches the whole value, as in HTML. Throws when it is no regular expression. */
export const toRegExp = (pattern: string): RegExp => (
  // Unicode mode refuses escapes such as \- that authors often write, so only patterns that need it get it.
  new RegExp(`^(?:${new RegExp(pattern).source})$`, /\\[pu]\{|[^\0-\uffff]/iu.test(pattern) ? 'u' : '')
);

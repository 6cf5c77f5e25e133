// `?` stands for a character and `*` for any run of them; `~` before either means the sign itself.

const MAX_PATTERN = 255;

/** Finds where a pattern starts, in any case, or gives -1. With `isWhole` it must cover all of the text. */
export function matcher(pattern: string, isWhole: boolean): (text: string) => number {
  if (pattern.length > MAX_PATTERN) return () => -1;
  const sources = [''];
  for (const token of pattern.match(/~[*?~]|[^]/g) ?? []) {
    const source = token === '?' ? '[^]' : token.slice(-1).replace(/[$(-+.?[-^{-}]/, '\\$&');
    sources.push(...token === '*' ? [''] : [`${sources.pop() ?? ''}${source}`]);
  }
  // The pieces between stars are found one by one, since a single expression could backtrack for hours.
  const pieces = sources.map((source, index) => new RegExp(
    isWhole && index === sources.length - 1 ? `${source}$` : source,
    isWhole && !index ? 'iy' : 'ig',
  ));
  return (text) => {
    let start: number | undefined;
    let end = 0;
    for (const piece of pieces) {
      piece.lastIndex = end;
      const match = piece.exec(text);
      if (!match) return -1;
      start ??= match.index;
      end = piece.lastIndex;
    }
    return start ?? -1;
  };
}

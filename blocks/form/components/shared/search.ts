export interface Search<Item> {
  /** The items that hold every word of the text. Those that start with it come first. */
  find: (text: string) => Item[];
  /** The item that the text spells out, or else the only one that it finds. */
  identify: (text: string) => Item | undefined;
}

/** Letters that Unicode does not take apart into a base and an accent. */
const PLAIN: Record<string, string | undefined> = {
  ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ', '’': "'",
};

const fold = (text: string): string => text.trim().normalize('NFKD').toLowerCase()
  .replace(/[\u0300-\u036f]/g, '')
  .replace(/[^ -~]/g, (letter) => PLAIN[letter] ?? letter);

/** Searches without regard to case and accents. */
export function createSearch<Item extends { text: string }>(items: Item[]): Search<Item> {
  const entries = items.map((item) => ({ item, key: fold(item.text) }));

  function find(text: string): Item[] {
    const wanted = fold(text);
    const words = wanted.split(/\s+/);
    return entries
      .filter(({ key }) => words.every((word) => key.includes(word)))
      .sort((a, b) => Number(b.key.startsWith(wanted)) - Number(a.key.startsWith(wanted)))
      .map(({ item }) => item);
  }

  function identify(text: string): Item | undefined {
    const matches = find(text);
    const wanted = fold(text);
    return matches.find((item) => item.text === text)
      ?? matches.find((item) => matches.length === 1 || fold(item.text) === wanted);
  }

  return { find, identify };
}

// Loaded only by a page whose metadata names its language in words.

const LETTERS = Array.from('abcdefghijklmnopqrstuvwxyz');

/** Without case and accents, and without the region of "Deutsch (Schweiz)". */
const plain = (name = ''): string => name.replace(/\(.*/, '').normalize('NFD').replace(/\p{M}/gu, '').trim().toLowerCase();

/** The tag of a language, given its name in English or in itself: "German" and "Deutsch" give `de`. */
export function findLanguageTag(name: string): string | undefined {
  const pairs = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  const tags = Intl.DisplayNames.supportedLocalesOf(pairs);
  const namesIn = (language: string): Intl.DisplayNames => new Intl.DisplayNames(language, { type: 'language' });
  const english = namesIn('en');
  return tags.find((tag) => plain(english.of(tag)) === plain(name))
    ?? tags.find((tag) => plain(namesIn(tag).of(tag)) === plain(name));
}

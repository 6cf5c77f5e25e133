// @generated from language-names.ts
var LETTERS = Array.from("abcdefghijklmnopqrstuvwxyz");
var plain = (name = "") => name.replace(/\(.*/, "").normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();
export function findLanguageTag(name) {
  const pairs = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  const tags = Intl.DisplayNames.supportedLocalesOf(pairs);
  const namesIn = (language) => new Intl.DisplayNames(language, { type: "language" });
  const english = namesIn("en");
  return tags.find((tag) => plain(english.of(tag)) === plain(name)) ?? tags.find((tag) => plain(namesIn(tag).of(tag)) === plain(name));
}

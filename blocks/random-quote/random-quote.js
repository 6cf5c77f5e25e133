// @generated from random-quote.ts
import { createButton, createElement, fetchRows, loadWords, readAddress } from "../../scripts/block-kit.js";
var WORDS = {
  another: "Another quotation",
  failed: "The quotations could not be loaded."
};
async function fetchQuotations(address) {
  const quotations = (await fetchRows(address)).map(({ quote, quotation, text, author, source }) => ({ text: quote || quotation || text || "", author, source })).filter(({ text }) => text);
  if (!quotations.length) throw new Error(`${address} has nothing in a Quote column`);
  return quotations;
}
function* deal(quotations) {
  const unseen = [...quotations];
  for (; ; ) {
    const [dealt] = unseen.splice(Math.floor(Math.random() * unseen.length), 1);
    if (dealt) yield dealt;
    if (!unseen.length) unseen.push(...quotations.filter((other) => other !== dealt || quotations.length === 1));
  }
}
function createFigure({ text, author, source }) {
  const title = source && createElement("cite", {}, source);
  const credit = author || title ? createElement("figcaption", {}, author, author && title && ", ", title) : void 0;
  return createElement("figure", {}, createElement("blockquote", { dir: "auto" }, text), credit);
}
export default async function decorate(block) {
  const loadingWords = loadWords("random-quote", WORDS);
  const address = readAddress(block)?.href ?? "/quotes.json";
  const quotations = await fetchQuotations(address).catch(async (error) => {
    block.replaceChildren(createElement("p", {}, (await loadingWords).failed));
    throw error;
  });
  const deck = deal(quotations);
  const stage = createElement("div", { "aria-live": "polite", "aria-atomic": "true" });
  const showNext = () => stage.replaceChildren(createFigure(deck.next().value));
  showNext();
  block.replaceChildren(stage);
  const { another } = await loadingWords;
  if (quotations.length > 1) block.append(createButton({ class: "button secondary" }, showNext, another));
}

// @generated from quote.ts
import { createElement, hasContent } from "../../scripts/block-kit.js";
export default function decorate(block) {
  const [quotation, ...credits] = [...block.querySelectorAll(":scope > div > div")].filter(hasContent);
  if (!quotation) {
    block.replaceChildren();
    return;
  }
  const figure = createElement("figure");
  figure.append(createElement("blockquote", { class: "quote-quotation" }, ...quotation.childNodes));
  if (credits.length) {
    const nodes = credits.flatMap((cell) => [...cell.childNodes]);
    const attribution = figure.appendChild(createElement("figcaption", { class: "quote-attribution" }, ...nodes));
    for (const title of attribution.querySelectorAll("em")) {
      title.replaceWith(createElement("cite", {}, ...title.childNodes));
    }
  }
  block.replaceChildren(figure);
}

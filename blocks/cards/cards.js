// @generated from cards.ts
import { createElement, holdsOnlyPicture, takeCells } from "../../scripts/block-kit.js";
export default function decorate(block) {
  const cards = takeCells(block).map((cells) => {
    for (const cell of cells) cell.className = holdsOnlyPicture(cell) ? "cards-card-image" : "cards-card-body";
    return createElement("li", {}, ...cells);
  });
  if (!cards.length) return;
  block.append(createElement("ul", {}, ...cards));
  for (const source of block.querySelectorAll("source[media]")) source.remove();
}

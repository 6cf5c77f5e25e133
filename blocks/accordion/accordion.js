// @generated from accordion.ts
import { createElement, loadNestedBlocks, onHashTarget, readItems, uniqueId } from "../../scripts/block-kit.js";
export default async function decorate(block) {
  const name = block.classList.contains("single") ? uniqueId("accordion") : void 0;
  const items = readItems(block).map(({ label, body }) => {
    body.className = "accordion-item-body";
    const summary = createElement("summary", { class: "accordion-item-label" }, label);
    return createElement("details", { class: "accordion-item", name }, summary, body);
  });
  block.replaceChildren(...items);
  await loadNestedBlocks(block);
  onHashTarget(block, (target) => items.find((item) => item.contains(target))?.setAttribute("open", ""));
}

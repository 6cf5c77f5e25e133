// @generated from overlay.ts
import { createButton, hasContent, loadNestedBlocks, loadWords } from "../../scripts/block-kit.js";
import { createDialog } from "../modal/modal.js";
var WORDS = { open: "Learn more" };
export default async function decorate(block) {
  const cells = [...block.querySelectorAll(":scope > div > div")].filter(hasContent);
  if (!cells.length) return;
  const typed = cells.length > 1 && cells[0]?.textContent.trim();
  const label = typed || (await loadWords("overlay", WORDS)).open;
  const modal = await createDialog(cells.slice(typed ? 1 : 0).flatMap((cell) => [...cell.childNodes]), label);
  const style = block.classList.contains("secondary") ? "secondary" : "primary";
  const button = createButton({ class: `button ${style}`, "aria-haspopup": "dialog" }, modal.showModal, label);
  block.replaceChildren(button, modal.block);
  await loadNestedBlocks(block);
}

// @generated from columns.ts
import { hasContent, holdsOnlyPicture, loadNestedBlocks } from "../../scripts/block-kit.js";
export default async function decorate(block) {
  const count = block.firstElementChild?.childElementCount ?? 0;
  block.classList.add(`columns-${count}-cols`);
  block.style.setProperty("--columns-count", String(count));
  for (const row of [...block.children]) {
    if (!hasContent(row)) row.remove();
    for (const cell of row.children) {
      cell.classList.toggle("columns-img-col", holdsOnlyPicture(cell));
      cell.classList.toggle("columns-empty-col", !hasContent(cell));
    }
  }
  await loadNestedBlocks(block);
}

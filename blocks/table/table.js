// @generated from table.ts
import { createElement, hasContent, loadWords } from "../../scripts/block-kit.js";
var WORDS = { label: "Table" };
function createCell(source, scope) {
  const cell = scope && source && hasContent(source) ? createElement("th", { scope }) : createElement("td");
  if (source instanceof HTMLElement) Object.assign(cell.dataset, source.dataset);
  cell.append(...source?.childNodes ?? []);
  return cell;
}
function focusWhenScrollable(scroller) {
  new ResizeObserver(() => {
    if (scroller.scrollWidth > scroller.clientWidth) scroller.tabIndex = 0;
    else scroller.removeAttribute("tabindex");
  }).observe(scroller);
}
export default async function decorate(block) {
  const rows = [...block.children].filter(hasContent);
  block.replaceChildren();
  if (!rows.length) return;
  const length = rows.reduce((most, row) => Math.max(most, row.childElementCount), 0);
  const firstScope = block.classList.contains("row-headers") ? "row" : void 0;
  const head = block.classList.contains("no-header") ? void 0 : rows.shift();
  const createRow = (row) => createElement("tr", {}, ...Array.from({ length }, (_, column) => {
    if (row === head) return createCell(row.children[column], "col");
    return createCell(row.children[column], column ? void 0 : firstScope);
  }));
  const table = createElement("table", {}, head && createElement("thead", {}, createRow(head)));
  table.append(createElement("tbody", {}, ...rows.map(createRow)));
  const scroller = block.appendChild(createElement("div", { class: "table-scroller", role: "group" }, table));
  focusWhenScrollable(scroller);
  scroller.ariaLabel = (await loadWords("table", WORDS)).label;
}

// @generated from index.ts
import { createElement, loadWords, readSettings } from "../../scripts/block-kit.js";
var WORDS = { title: "On this page" };
function toSelector(levels = "") {
  const numbers = levels.match(/[1-6]/g)?.map(Number) ?? [2, 3];
  const wanted = [1, 2, 3, 4, 5, 6].filter((level) => level >= Math.min(...numbers) && level <= Math.max(...numbers));
  return wanted.map((level) => `h${level}`).join();
}
function findHeadings(levels) {
  const selector = `main > .section > .default-content-wrapper > :is(${toSelector(levels)})[id]`;
  return [...document.querySelectorAll(selector)].filter((heading) => heading.textContent.trim());
}
function createList(headings) {
  const list = createElement("ol");
  const ancestors = [];
  for (const { tagName, id, textContent } of headings) {
    while ((ancestors.at(-1)?.tagName ?? "") >= tagName) ancestors.pop();
    const parent = ancestors.at(-1)?.item;
    const siblings = parent ? parent.querySelector("ol") ?? parent.appendChild(createElement("ol")) : list;
    const link = createElement("a", { href: `#${id}` }, textContent.trim());
    ancestors.push({ tagName, item: siblings.appendChild(createElement("li", {}, link)) });
  }
  return list;
}
export default async function decorate(block) {
  const settings = readSettings(block);
  const headings = findHeadings(settings.levels);
  block.replaceChildren();
  if (!headings.length) return;
  const title = settings.title ?? (await loadWords("index", WORDS)).title;
  const open = block.classList.contains("collapsed") ? void 0 : "";
  const details = createElement("details", { open }, createElement("summary", {}, title), createList(headings));
  block.append(createElement("nav", { "aria-label": title }, details));
}

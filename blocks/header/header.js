// @generated from header.ts
import { getMetadata } from "../../scripts/aem.js";
import { includeFragment } from "../fragment/fragment.js";
function addButton(element, label) {
  const button = document.createElement("button");
  button.ariaLabel = label;
  button.popoverTargetElement = element;
  element.popover = "auto";
  element.before(button);
}
export default async function decorate(block) {
  await includeFragment(block, getMetadata("nav") || "/nav");
  const menu = document.createElement("div");
  menu.append(...block.querySelectorAll(":scope > div + div"));
  const nav = document.createElement("nav");
  nav.append(...block.children, menu);
  const skip = document.createElement("a");
  skip.append(getMetadata("skip-label") || "Skip to content");
  skip.href = "#main";
  block.append(skip, nav);
  addButton(menu, getMetadata("menu-label") || "Menu");
  for (const list of block.querySelectorAll("li > ul:not(li li ul)")) {
    addButton(list, list.parentElement?.textContent.replace(list.textContent, "") ?? "");
  }
  for (const link of block.querySelectorAll("a")) {
    if (link.href === location.origin + location.pathname) link.ariaCurrent = "page";
  }
  for (const type of ["focusin", "hashchange"]) {
    window.addEventListener(type, () => {
      block.querySelector(":not(:has(:focus)) > :popover-open")?.hidePopover();
    });
  }
}

// @generated from fragment.ts
import { loadSections } from "../../scripts/aem.js";
import { decorateMain } from "../../scripts/scripts.js";
var parents = new WeakMap();
export async function loadFragment(path, parent = document) {
  if (!path) return null;
  const url = new URL(path, location.href);
  const paths = parents.get(parent) ?? [];
  if (paths.includes(url.pathname)) throw new Error(`${path} includes itself`);
  const response = await fetch(`${url.pathname.replace(/\/$/, "/index")}.plain.html`).catch(() => null);
  if (!response?.ok) return null;
  const main = document.createElement("main");
  parents.set(main, [...paths, url.pathname]);
  main.innerHTML = await response.text();
  for (const name of ["src", "srcset", "href"]) {
    for (const element of main.querySelectorAll(`[${name}^="./media_"]`)) {
      element.setAttribute(name, new URL(element.getAttribute(name), url).href);
    }
  }
  for (const element of main.children) element.setAttribute("data-fragment-path", url.pathname);
  decorateMain(main);
  await loadSections(main);
  return main;
}
export async function includeFragment(block, path) {
  const main = await loadFragment(path, block.getRootNode());
  if (!main) throw new Error(`Could not load ${path}`);
  block.replaceChildren(...main.children);
}
export default function decorate(block) {
  return includeFragment(block, block.querySelector("a")?.href ?? block.textContent.trim());
}

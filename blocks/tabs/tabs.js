// @generated from tabs.ts
import { toClassName } from "../../scripts/aem.js";
import {
  createButton,
  createElement,
  loadNestedBlocks,
  onHashTarget,
  readItems,
  uniqueId
} from "../../scripts/block-kit.js";
function select(tabs, chosen) {
  if (!chosen) return;
  for (const tab of tabs) {
    tab.button.ariaSelected = String(tab === chosen);
    tab.button.tabIndex = tab === chosen ? 0 : -1;
    tab.panel.hidden = tab !== chosen;
  }
}
function followArrowKeys(list, tabs) {
  list.addEventListener("keydown", (event) => {
    const current = tabs.findIndex(({ button }) => button === event.target);
    const step = getComputedStyle(list).direction === "rtl" ? -1 : 1;
    const index = { ArrowLeft: current - step, ArrowRight: current + step, Home: 0, End: -1 }[event.key];
    if (index === void 0 || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    const tab = tabs.at(index % tabs.length);
    select(tabs, tab);
    tab?.button.focus();
  });
}
export default async function decorate(block) {
  const tabs = readItems(block).map(({ label, body }, index) => {
    const id = uniqueId(`tab-${toClassName(label.textContent) || index + 1}`);
    const panelId = id.replace("tab", "tabpanel");
    const attributes = { id, class: "tabs-tab", role: "tab", "aria-controls": panelId };
    const button = createButton(attributes, () => select(tabs, tabs[index]), label);
    if (!label.textContent.trim()) button.ariaLabel = label.querySelector("img")?.alt || String(index + 1);
    const panel = Object.assign(body, { id: panelId, className: "tabs-panel", role: "tabpanel", tabIndex: 0 });
    panel.setAttribute("aria-labelledby", id);
    return { button, panel };
  });
  block.replaceChildren();
  if (!tabs.length) return;
  const list = createElement("div", { class: "tabs-list", role: "tablist" }, ...tabs.map(({ button }) => button));
  block.append(list, ...tabs.map(({ panel }) => panel));
  select(tabs, tabs[0]);
  followArrowKeys(list, tabs);
  await loadNestedBlocks(block);
  onHashTarget(block, (target) => {
    select(tabs, tabs.find(({ button, panel }) => button === target || panel.contains(target)));
  });
}

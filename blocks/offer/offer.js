// @generated from offer.ts
import { loadBlock } from "../../scripts/aem.js";
import { createElement as createElement2, loadNestedBlocks, safeAddress } from "../../scripts/block-kit.js";

var isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

function createElement(tag, attributes = {}) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== void 0) element.setAttribute(name, String(value));
  }
  return element;
}

var isForm = (element) => element.matches("div") || /^\s*form\s*(\(|$)/i.test(element.querySelector("th, td")?.textContent ?? "");
function withhold(content) {
  for (const block of content.querySelectorAll(".block")) block.dataset.blockStatus = "loaded";
  const forms = [...content.querySelectorAll("div.form, table")].filter(isForm);
  content.replaceWith(...forms.map(() => createElement("div", { class: "form", style: "display: none" })));
}

var textOf = (value) => typeof value === "string" ? value.trim() : "";
function readRow({ children }) {
  const [first, ...others] = children;
  const name = textOf(first?.textContent).toLowerCase();
  const isNamed = others.length && (name === "scope" || name === "default");
  return isNamed ? { name, cells: others } : { name: "default", cells: [...children] };
}
function createMessage({ heading, text, link, label }) {
  const href = safeAddress(textOf(link))?.href;
  const button = href && textOf(label) && createElement2("a", { class: "button primary", href }, textOf(label));
  const parts = [
    textOf(heading) && createElement2("h2", {}, textOf(heading)),
    textOf(text) && createElement2("p", {}, textOf(text)),
    button && createElement2("p", { class: "button-wrapper" }, button)
  ].filter((part) => typeof part === "object");
  return parts.length ? createElement2("div", {}, ...parts) : void 0;
}
async function createContent({ html, json = {} }, block) {
  if (html !== void 0) return Object.assign(createElement2("div"), { innerHTML: html });
  const path = textOf(json.fragment);
  if (!path) return createMessage(json);
  const { loadFragment } = await import("../fragment/fragment.js");
  const main = await loadFragment(path, block.getRootNode());
  if (!main) throw new Error(`Could not load ${path}`);
  return createElement2("div", { class: "fragment" }, ...main.children);
}
async function loadBlocksIn(element, selector) {
  for (const block of element.querySelectorAll(selector)) await loadBlock(block);
}
function withoutAnswered(data, answers) {
  return Object.fromEntries(Object.entries(data).flatMap(([name, value]) => {
    const answer = answers[name];
    if (isRecord(value) && isRecord(answer)) return [[name, withoutAnswered(value, answer)]];
    return answer === void 0 ? [[name, value]] : [];
  }));
}
async function prefill(block, data) {
  const holder = block.querySelector(".form.block") ? block : block.closest(".section") ?? block;
  await loadBlocksIn(holder, ".form.block, .fragment.block");
  const forms = [...holder.querySelectorAll(".form.block:has(> form)")];
  for (const element of forms) {
    const form = await (await import("../form/form.js")).getForm(element);
    form.setData(element.querySelector(".form-draft") ? withoutAnswered(data, form.getData()) : data);
  }
  return forms;
}
function onShown(element, listener) {
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    observer.disconnect();
    listener();
  }, { root: document, rootMargin: "100000px" });
  observer.observe(element);
}
async function showDefault(content) {
  await loadNestedBlocks(content);
  await loadBlocksIn(content, ".block");
}
async function showOffer(block, offer, fallback) {
  let content;
  try {
    content = await createContent(offer, block);
  } finally {
    if (!content) await showDefault(fallback);
  }
  if (content) {
    withhold(fallback);
    block.append(content);
  }
  const data = offer.json?.prefill;
  const filled = isRecord(data) ? await prefill(block, data) : [];
  if (offer.json && !content && !filled.length) throw new Error("The offer has nothing that this block can show");
  block.dataset.offer = content || offer.json ? "shown" : "control";
  onShown(block, offer.reportDisplay);
  block.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("a[href]")) offer.reportClick();
  });
}
export default async function decorate(block) {
  const rows = [...block.children].map(readRow);
  const scope = textOf(rows.find(({ name }) => name === "scope")?.cells[0]?.textContent);
  const cells = rows.filter(({ name }) => name === "default").flatMap((row) => row.cells);
  const fallback = createElement2("div", {}, ...cells.flatMap((cell) => [...cell.childNodes]));
  block.replaceChildren(fallback);
  const hasDecisions = document.querySelector("script[data-decisions]");
  const offer = hasDecisions && (await import("../../scripts/offers.js")).getOffer(scope);
  await (offer ? showOffer(block, offer, fallback) : showDefault(fallback));
  if (!scope) throw new Error("An Offer table needs a Scope row");
}

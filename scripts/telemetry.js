// @generated from telemetry.ts
function createElement(tag, attributes = {}) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== void 0) element.setAttribute(name, String(value));
  }
  return element;
}

var isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
var listOf = (value) => Array.isArray(value) ? value : [];

var documentOf = (element) => element.closest("[data-fragment-path]")?.getAttribute("data-fragment-path") ?? location.pathname;
function nameOf(block) {
  const path = documentOf(block);
  const index = [...document.querySelectorAll("div.form")].filter((each) => documentOf(each) === path).indexOf(block);
  return index > 0 ? `${path}?form=${index + 1}` : path;
}
var fieldOf = (control) => (control.getAttribute("name") ?? control.closest(".field-wrapper")?.getAttribute("data-id"))?.replace(/--\d+$/, "");
function describeError({ errors, status }) {
  const names = listOf(errors).filter(isRecord).map(({ name }) => String(name));
  return names.length ? [...new Set(names)].join(",") : `status ${Number(status)}`;
}
var describeStep = ({ index, name }) => `${Number(index) + 1} ${typeof name === "string" ? name : ""}`.trim();
function onView(listener) {
  const views = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) listener(target);
  });
  const observeAll = () => {
    for (const block of document.querySelectorAll(".form.block:has(> form)")) views.observe(block);
  };
  new MutationObserver(observeAll).observe(document.body, { childList: true, subtree: true });
  observeAll();
}
function trackForms(report) {
  const names = new WeakMap();
  const unfinished = new Map();
  function see(block) {
    const form = names.get(block) ?? nameOf(block);
    if (!names.has(block)) report({ action: "view", form });
    names.set(block, form);
    return form;
  }
  const tell = (block, action, detail) => report({ action, form: see(block), detail });
  function begin(block, field = unfinished.get(block)) {
    if (!unfinished.has(block)) tell(block, "start", field);
    unfinished.set(block, field);
  }
  function on(type, handle) {
    document.addEventListener(type, (event) => {
      const [target, ...above] = event.composedPath().filter((each) => each instanceof Element);
      const block = above.find((each) => each instanceof HTMLDivElement && each.matches(".form.block"));
      const detail = event instanceof CustomEvent && event.detail;
      if (target && block) handle(block, isRecord(detail) ? detail : {}, target);
    }, true);
  }
  onView(see);
  on("input", (block, _, control) => begin(block, fieldOf(control)));
  on("form:submit", (block) => begin(block));
  on("form:step", (block, detail) => tell(block, "step", describeStep(detail)));
  on("form:error", (block, detail) => tell(block, "error", describeError(detail)));
  on("form:success", (block) => {
    unfinished.delete(block);
    tell(block, "submit");
  });
  window.addEventListener("pagehide", () => {
    for (const [block, field] of unfinished) tell(block, "abandon", field);
    unfinished.clear();
  });
}

var weight = new URLSearchParams(location.search).get("rum") === "on" ? 1 : 100;
var id = Math.random().toString(36).slice(2, 11);
var baseURL = new URL(window.RUM_BASE ?? "/", "https://ot.aem.live");
function sendPing(checkpoint, time, { source, target } = {}) {
  const referer = location.origin + location.pathname;
  const ping = { weight, id, referer, checkpoint, t: Math.round(time), source, target };
  navigator.sendBeacon(new URL(`.rum/${weight}`, baseURL), JSON.stringify(ping));
}
var rum = Object.assign(window.hlx.rum, {
  weight,
  id,
  firstReadTime: performance.timeOrigin,
  queue: [],
  collector: (checkpoint, data, time) => sendPing(checkpoint, time, data),
  sampleRUM: Object.assign(record, { baseURL, collectBaseURL: baseURL, sendPing })
});
Object.assign(window.hlx, { RUM_MASK_URL: "path" });
export default function record(checkpoint, data) {
  if (checkpoint) rum.collector(checkpoint, data, performance.now());
}
function addEnhancer() {
  const { href: src } = new URL(".rum/@adobe/helix-rum-enhancer@^2/src/index.js", baseURL);
  document.head.append(createElement("script", { src }));
}
record("top");
trackForms(({ action, form, detail }) => record(`form-${action}`, { source: form, target: detail }));
window.addEventListener("error", ({ filename, lineno, message }) => {
  record("error", { source: `${filename}:${lineno}`, target: message });
});
window.addEventListener("unhandledrejection", ({ reason }) => {
  record("error", { source: "Unhandled rejection", target: String(reason) });
});
if (document.readyState === "complete") addEnhancer();
else window.addEventListener("load", addEnhancer);

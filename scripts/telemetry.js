// @generated from telemetry.ts
// scripts/aem/dom.ts
function createElement(tag, attributes = {}) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== void 0) element.setAttribute(name, String(value));
  }
  return element;
}

// scripts/telemetry.ts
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
function record(checkpoint, data) {
  if (checkpoint) rum.collector(checkpoint, data, performance.now());
}
function addEnhancer() {
  const { href: src } = new URL(".rum/@adobe/helix-rum-enhancer@^2/src/index.js", baseURL);
  document.head.append(createElement("script", { src }));
}
record("top");
window.addEventListener("error", ({ filename, lineno, message }) => {
  record("error", { source: `${filename}:${lineno}`, target: message });
});
window.addEventListener("unhandledrejection", ({ reason }) => {
  record("error", { source: "Unhandled rejection", target: String(reason) });
});
if (document.readyState === "complete") addEnhancer();
else window.addEventListener("load", addEnhancer);
export {
  record as default
};

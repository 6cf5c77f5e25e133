// @generated from personalize.ts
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

var TABLET_WIDTH = 600;
var DESKTOP_WIDTH = 900;
function plain(test) {
  return (argument, profile) => argument ? void 0 : test(profile);
}
var isAtLeast = (width) => matchMedia(`(width >= ${width}px)`).matches;
function hasParameter(argument) {
  const [, name, wanted] = /^([^=\s]+)\s*(?:=\s*(.*))?$/.exec(argument) ?? [];
  if (!name) return void 0;
  const values = new URLSearchParams(location.search).getAll(name);
  return values.some((value) => wanted === void 0 || value.toLowerCase() === wanted.toLowerCase());
}
function hasInterest(argument, { paths }) {
  const [, path, count = "1"] = /^(\S+)(?:\s+(\d+))?$/.exec(argument) ?? [];
  if (!path) return void 0;
  const folder = `/${path.toLowerCase()}/`.replace(/\/+/g, "/");
  return paths.filter((visited) => `${visited}/`.startsWith(folder)).length >= Number(count);
}
var CONDITIONS = new Map([
  ["new", plain(({ isReturning }) => !isReturning)],
  ["returning", plain(({ isReturning }) => isReturning)],
  ["mobile", plain(() => !isAtLeast(TABLET_WIDTH))],
  ["tablet", plain(() => isAtLeast(TABLET_WIDTH) && !isAtLeast(DESKTOP_WIDTH))],
  ["desktop", plain(() => isAtLeast(DESKTOP_WIDTH))],
  ["query", hasParameter],
  ["interest", hasInterest]
]);
function meets(condition, profile) {
  const [, not, name = "", argument = ""] = /^(not\s+)?([a-z]+):?\s*(.*)$/is.exec(condition.trim()) ?? [];
  const fits = CONDITIONS.get(name.toLowerCase())?.(argument, profile);
  if (fits !== void 0) return fits !== Boolean(not);
  console.error(`"${condition.trim()}" is no audience. Use ${[...CONDITIONS.keys()].join(", ")}.`);
  return false;
}
function belongsTo(audience, profile) {
  const alternatives = audience.split(/,|\sor\s/i).filter((text) => text.trim());
  const outcomes = alternatives.map((text) => text.split(/\sand\s/i).map((condition) => meets(condition, profile)));
  return !outcomes.length || outcomes.some((conditions) => conditions.every(Boolean));
}
async function applyAudiences() {
  const sections = [...document.querySelectorAll("main > .section[data-audience]")];
  const needsProfile = sections.some(({ dataset }) => /new|returning|interest/i.test(dataset.audience ?? ""));
  const profile = needsProfile ? (await import("./profile.js")).recordVisit() : { isReturning: false, paths: [] };
  for (const section of sections) if (!belongsTo(section.dataset.audience ?? "", profile)) withhold(section);
}

async function applyDecisions() {
  if (document.querySelector("script[data-decisions]")) await (await import("./offers.js")).applyDecisions();
}
await Promise.all([applyAudiences(), applyDecisions()].map((work) => work.catch(reportError)));

// @generated from search.ts
import {
  createButton,
  createElement as createElement2,
  fetchPages,
  fill,
  loadWords,
  readAddress,
  readSettings,
  toTerms
} from "../../scripts/block-kit.js";

import { createElement, fold } from "../../scripts/block-kit.js";
function findMatches(pages, terms) {
  return pages.filter(({ title, description, tags, url }) => {
    const text = fold([title, description, ...tags, url.pathname].join(" "));
    return terms.every((term) => text.includes(term));
  }).map((page) => ({ page, score: terms.filter((term) => fold(page.title).includes(term)).length })).sort((a, b) => b.score - a.score).map(({ page }) => page);
}
function highlight(text, terms) {
  const letters = text.match(/\P{M}\p{M}*/gu) ?? [];
  const origins = letters.flatMap((letter, index) => Array(fold(letter).length).fill(index));
  const folded = letters.map(fold).join("");
  const marked = new Set();
  for (const term of terms) {
    for (let at = folded.indexOf(term); at >= 0; at = folded.indexOf(term, at + 1)) {
      for (const index of origins.slice(at, at + term.length)) marked.add(index);
    }
  }
  const runs = [];
  letters.forEach((letter, index) => {
    const last = runs.at(-1);
    if (last?.isMarked === marked.has(index)) last.text += letter;
    else runs.push({ isMarked: marked.has(index), text: letter });
  });
  return runs.map((run) => run.isMarked ? createElement("mark", {}, run.text) : run.text);
}

var WORDS = {
  label: "Search this site",
  noResults: "No results.",
  oneResult: "1 result",
  results: "{count} results",
  more: "Show more results",
  failed: "Search is not available. Try again in a moment."
};
var BATCH = 10;
function createResult({ url, title, description }, terms) {
  const link = createElement2("a", { class: "search-result-title", href: url.href }, ...highlight(title, terms));
  const summary = description ? createElement2("p", {}, ...highlight(description, terms)) : void 0;
  return createElement2("li", {}, link, summary);
}
function rememberQuery(query) {
  const url = new URL(location.href);
  if (query) url.searchParams.set("q", query);
  else url.searchParams.delete("q");
  if (url.href !== location.href) history.replaceState(history.state, "", url);
}
export default async function decorate(block) {
  const index = readAddress(block);
  const words = await loadWords("search", WORDS);
  const { label = words.label } = readSettings(block);
  const input = createElement2("input", { class: "search-input", type: "search", autocomplete: "off" });
  const box = createElement2("label", { class: "search-box" }, label, input);
  const status = createElement2("p", { class: "search-status", role: "status" });
  const results = createElement2("ul", { class: "search-results" });
  const more = createButton({ class: "button secondary", hidden: "" }, () => showBatch()?.querySelector("a")?.focus());
  more.append(words.more);
  block.replaceChildren(createElement2("div", { role: "search", "aria-label": label }, box, status, results, more));
  let loading;
  let waiting = [];
  const loadPages = () => loading ??= fetchPages(index).catch(() => loading = void 0);
  function showBatch() {
    const items = waiting.splice(0, BATCH).map((page) => createResult(page, toTerms(input.value)));
    results.append(...items);
    more.hidden = !waiting.length;
    return items[0];
  }
  async function search() {
    const query = input.value;
    const terms = toTerms(query);
    const pages = terms.length ? await loadPages() : [];
    if (input.value !== query) return;
    waiting = findMatches(pages ?? [], terms);
    const { length: count } = waiting;
    const outcome = pages ? [words.noResults, words.oneResult][count] ?? words.results : words.failed;
    status.textContent = terms.length ? fill(outcome, { count }) : "";
    results.replaceChildren();
    showBatch();
  }
  input.addEventListener("focus", () => void loadPages());
  input.addEventListener("input", () => void search().then(() => rememberQuery(input.value.trim())));
  input.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") void search();
  });
  input.value = new URLSearchParams(location.search).get("q") ?? "";
  await search();
}

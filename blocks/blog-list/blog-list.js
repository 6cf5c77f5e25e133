// @generated from blog-list.ts
import {
  createButton,
  createElement as createElement2,
  fill,
  loadWords,
  readSettings,
  uniqueId
} from "../../scripts/block-kit.js";

import { createOptimizedPicture } from "../../scripts/aem.js";
import { createElement } from "../../scripts/block-kit.js";

import { fetchPages, fold, safeAddress, toTerms } from "../../scripts/block-kit.js";
var byDate = (direction) => ({ date: a }, { date: b }) => a && b ? direction * (a.getTime() - b.getTime()) : Number(!a) - Number(!b);
function pageLocale() {
  try {
    return Intl.getCanonicalLocales(document.documentElement.lang)[0];
  } catch {
    return void 0;
  }
}
var { compare: compareText } = new Intl.Collator(pageLocale(), { numeric: true });
var ORDERS = {
  newest: byDate(-1),
  oldest: byDate(1),
  title: (a, b) => compareText(a.title, b.title)
};
var hasTag = ({ tags }, tag) => !tag || tags.some((own) => fold(own) === fold(tag));
async function fetchPosts(settings) {
  const path = (settings.folder ?? "/blog").replace(/^(?!\/|https?:)/, "/");
  const folder = safeAddress(path)?.pathname.replace(/\/?$/, "/") ?? "/";
  return (await fetchPages(safeAddress(settings.source))).filter((page) => {
    const { pathname } = page.url;
    const isPost = pathname.startsWith(folder) && pathname !== folder && pathname !== location.pathname;
    return isPost && hasTag(page, settings.tag ?? "");
  });
}
function listTags(posts) {
  return [...new Map(posts.flatMap(({ tags }) => tags).map((tag) => [fold(tag), tag])).values()].sort(compareText);
}
function choosePosts(posts, { query, tag, sort }) {
  const terms = toTerms(query);
  return posts.filter((post) => {
    const text = fold([post.title, post.description, post.author, ...post.tags].join(" "));
    return hasTag(post, tag) && terms.every((term) => text.includes(term));
  }).sort(ORDERS[sort]);
}

var DATE_FORMAT = new Intl.DateTimeFormat(pageLocale(), { dateStyle: "long", timeZone: "UTC" });
function createImage(url) {
  const picture = url.origin === location.origin ? createOptimizedPicture(url.href, "", false, [{ width: 750 }]) : createElement("img", { src: url.href, alt: "", loading: "lazy" });
  const image = picture.querySelector("img") ?? picture;
  Object.assign(image, { width: 750, height: 500 });
  image.addEventListener("error", () => picture.remove());
  return createElement("div", { class: "blog-list-image" }, picture);
}
function createCard({ url, title, description, author, image, date }) {
  const time = date && createElement("time", { datetime: date.toISOString().slice(0, 10) }, DATE_FORMAT.format(date));
  const body = createElement(
    "div",
    { class: "blog-list-body" },
    createElement("a", { class: "blog-list-title", href: url.href }, title),
    createElement("p", { class: "blog-list-details" }, time, time && author && " · ", author),
    description ? createElement("p", {}, description) : void 0
  );
  return createElement("li", {}, image && createImage(image), body);
}

var WORDS = {
  filter: "Filter",
  tag: "Topic",
  allTags: "All topics",
  sort: "Order",
  newest: "Newest first",
  oldest: "Oldest first",
  title: "By title",
  range: "Posts {first} to {last} of {count}",
  empty: "No posts found.",
  failed: "The posts could not be loaded.",
  previous: "Previous",
  next: "Next",
  page: "Page {number} of {count}"
};
var SORTS = ["newest", "oldest", "title"];
var FIELDS = ["query", "tag", "sort", "page"];
var DEFAULT_PAGE_SIZE = 6;
var toCount = (text, fallback) => Number(text) >= 1 ? Math.floor(Number(text)) : fallback;
function trackChoice(defaults) {
  const prefix = uniqueId("blog-list");
  const choice = { ...defaults };
  for (const field of FIELDS) {
    choice[field] = new URLSearchParams(location.search).get(`${prefix}-${field}`) ?? defaults[field];
  }
  const save = () => {
    const url = new URL(location.href);
    for (const field of FIELDS) {
      if (choice[field] === defaults[field]) url.searchParams.delete(`${prefix}-${field}`);
      else url.searchParams.set(`${prefix}-${field}`, choice[field]);
    }
    history.replaceState(history.state, "", url);
  };
  return { choice, save };
}
function createFilters(tags, choice, words, onChange) {
  const bind = (field, label, control) => {
    control.value = choice[field];
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
    choice[field] = control.value;
    control.addEventListener(control instanceof HTMLSelectElement ? "change" : "input", () => {
      Object.assign(choice, { [field]: control.value, page: "1" });
      onChange();
    });
    return createElement2("label", {}, label, control);
  };
  const topics = createElement2("select", {}, new Option(words.allTags, ""), ...tags.map((tag) => new Option(tag, tag)));
  const sorts = createElement2("select", {}, ...SORTS.map((sort) => new Option(words[sort], sort)));
  return createElement2(
    "div",
    { class: "blog-list-filters" },
    bind("query", words.filter, createElement2("input", { type: "search", autocomplete: "off" })),
    tags.length > 1 ? bind("tag", words.tag, topics) : void 0,
    bind("sort", words.sort, sorts)
  );
}
function showList(block, posts, sort, size, words) {
  const { choice, save } = trackChoice({ query: "", tag: "", sort, page: "1" });
  const status = createElement2("p", { class: "blog-list-status", role: "status", tabindex: -1 });
  const list = createElement2("ul", { class: "blog-list-posts" });
  const position = createElement2("span");
  const previous = createButton({ class: "button secondary" }, () => turn(-1), words.previous);
  const next = createButton({ class: "button secondary" }, () => turn(1), words.next);
  const pager = createElement2("div", { class: "blog-list-pager" }, previous, position, next);
  function render() {
    const chosen = choosePosts(posts, choice);
    const count = Math.max(1, Math.ceil(chosen.length / size));
    const number = Math.min(toCount(choice.page, 1), count);
    const skipped = (number - 1) * size;
    const shown = chosen.slice(skipped, skipped + size);
    const range = { first: skipped + 1, last: skipped + shown.length, count: chosen.length };
    choice.page = String(number);
    list.replaceChildren(...shown.map(createCard));
    status.textContent = shown.length ? fill(words.range, range) : words.empty;
    position.textContent = fill(words.page, { number, count });
    previous.disabled = number === 1;
    next.disabled = number === count;
    pager.hidden = count === 1;
  }
  function update() {
    render();
    save();
  }
  function turn(step) {
    choice.page = String(Number(choice.page) + step);
    update();
    status.focus();
  }
  block.replaceChildren(createFilters(listTags(posts), choice, words, update), status, list, pager);
  render();
}
export default async function decorate(block) {
  const settings = readSettings(block);
  const loadingWords = loadWords("blog-list", WORDS);
  const say = (text) => block.replaceChildren(createElement2("p", { class: "blog-list-status" }, text));
  const posts = await fetchPosts(settings).catch(async (error) => {
    say((await loadingWords).failed);
    throw error;
  });
  const words = await loadingWords;
  const sort = SORTS.find((name) => settings.sort?.toLowerCase().includes(name)) ?? "newest";
  const size = toCount(settings["page-size"], DEFAULT_PAGE_SIZE);
  if (!posts.length) {
    say(words.empty);
  } else if (block.classList.contains("plain")) {
    const first = choosePosts(posts, { query: "", tag: "", sort, page: "1" }).slice(0, size);
    block.replaceChildren(createElement2("ul", { class: "blog-list-posts" }, ...first.map(createCard)));
  } else {
    showList(block, posts, sort, size, words);
  }
}

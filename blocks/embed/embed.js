// @generated from embed.ts
import { createButton, createElement, fill, loadWords, onHidden, readAddress } from "../../scripts/block-kit.js";

var isOn = ({ hostname }, ...domains) => domains.some((domain) => hostname === domain || hostname.endsWith(`.${domain}`));
function withQuery(address, query) {
  const given = Object.entries(query).filter((entry) => Boolean(entry[1]));
  return `${address}?${new URLSearchParams(given).toString()}`;
}
function toSeconds(time) {
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?$/.exec(time ?? "") ?? [];
  const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return total ? String(total) : void 0;
}
function youTube(url) {
  if (!isOn(url, "youtube.com", "youtube-nocookie.com", "youtu.be")) return void 0;
  const { pathname, searchParams } = url;
  const inPath = isOn(url, "youtu.be") ? /^\/([\w-]+)/ : /^\/(?:embed|shorts|live|v)\/([\w-]+)/;
  const list = searchParams.get("list");
  const id = inPath.exec(pathname)?.[1] ?? searchParams.get("v") ?? (list && "videoseries");
  if (!id) return void 0;
  const start = toSeconds(searchParams.get("t") ?? searchParams.get("start"));
  const player = `https://www.youtube-nocookie.com/embed/${encodeURIComponent(id)}`;
  return { kind: "player", name: "YouTube", frame: withQuery(player, { autoplay: "1", list, start }) };
}
function vimeo(url) {
  const [, id, key] = /\/(\d+)(?:\/([\da-f]+))?\/?$/.exec(url.pathname) ?? [];
  if (!isOn(url, "vimeo.com") || !id) return void 0;
  const query = { autoplay: "1", dnt: "1", h: key ?? url.searchParams.get("h") };
  return { kind: "player", name: "Vimeo", frame: withQuery(`https://player.vimeo.com/video/${id}`, query) + url.hash };
}
function twitter(url) {
  const id = /\/status\/(\d+)/.exec(url.pathname)?.[1];
  if (!isOn(url, "twitter.com", "x.com") || !id) return void 0;
  const frame = withQuery("https://platform.twitter.com/embed/Tweet.html", { id, dnt: "true" });
  return { kind: "post", name: "X", frame };
}
function anyPage(url) {
  if (url.protocol !== "https:" && url.origin !== location.origin) return void 0;
  return { kind: "page", name: url.hostname.replace(/^www\./, ""), frame: url.href };
}
var PROVIDERS = [youTube, vimeo, twitter, anyPage];
export var findSource = (url) => PROVIDERS.map((provider) => provider(url)).find(Boolean);

var WORDS = {
  play: "Play video",
  show: "Show content",
  notice: "Loads from {provider} when you ask.",
  open: "Open on {provider}"
};
export function readTitle(block) {
  const text = block.querySelector("a")?.textContent.trim();
  return text && !/^(https?:\/)?\/\S*$/.test(text) ? text : void 0;
}
function createFrame({ frame, name }, title = name) {
  return createElement("iframe", {
    src: frame,
    title,
    allow: "autoplay; encrypted-media; fullscreen; picture-in-picture",
    referrerpolicy: "strict-origin-when-cross-origin"
  });
}
export default async function decorate(block) {
  const url = readAddress(block);
  const source = url && findSource(url);
  if (!url || !source) return;
  const title = readTitle(block);
  const poster = block.querySelector("picture, img:not(.icon img)") ?? void 0;
  const words = await loadWords("embed", WORDS);
  const provider = { provider: source.name };
  const stage = createElement("div", { class: "embed-stage", "data-kind": source.kind }, poster);
  const load = () => {
    const frame = createFrame(source, title);
    stage.replaceChildren(frame);
    frame.focus();
    block.classList.add("embed-is-loaded");
  };
  const action = source.kind === "player" ? words.play : words.show;
  const label = createElement("span", {}, title ? `${action}: ${title}` : action);
  stage.append(createButton({ class: "embed-placeholder" }, load, label));
  const placeholder = [...stage.children];
  onHidden(stage, () => {
    if (source.kind !== "player" || !block.classList.contains("embed-is-loaded")) return;
    stage.replaceChildren(...placeholder);
    block.classList.remove("embed-is-loaded");
  });
  const link = createElement("a", { href: url.href }, fill(words.open, provider));
  block.replaceChildren(stage, createElement("p", { class: "embed-notice" }, fill(words.notice, provider), " ", link));
}

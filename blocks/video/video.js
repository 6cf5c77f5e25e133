// @generated from video.ts
import { buildBlock, decorateBlock, loadBlock } from "../../scripts/aem.js";
import { createElement, loadWords, onHidden, readAddress } from "../../scripts/block-kit.js";
import { findSource, readTitle } from "../embed/embed.js";
var WORDS = {
  captions: "Captions",
  failed: "This video cannot be played here.",
  open: "Open the video"
};
async function showAsEmbed(block) {
  const elems = [...block.querySelectorAll(":scope > div > div > *")];
  const embed = buildBlock("embed", { elems });
  embed.classList.add("wide");
  block.replaceChildren(createElement("div", {}, embed));
  decorateBlock(embed);
  await loadBlock(embed);
}
function takeTracks(block, label) {
  return [...block.querySelectorAll("a")].filter(({ pathname }) => pathname.endsWith(".vtt")).map((link) => {
    link.remove();
    const text = link.textContent.trim();
    return createElement("track", { kind: "captions", src: link.href, label: text.endsWith(".vtt") ? label : text });
  });
}
function playInView(video) {
  Object.assign(video, { muted: true, loop: true });
  const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  let isWaiting = true;
  new IntersectionObserver((entries) => {
    if (!entries.at(-1)?.isIntersecting) {
      isWaiting ||= !video.paused;
      video.pause();
    } else if (isWaiting && !reducedMotion.matches) {
      isWaiting = false;
      video.play().catch(() => void 0);
    }
  }).observe(video);
}
export default async function decorate(block) {
  const words = await loadWords("video", WORDS);
  const tracks = takeTracks(block, words.captions);
  const url = readAddress(block);
  if (!url) return;
  if (findSource(url)?.kind === "player") return showAsEmbed(block);
  const video = createElement("video", {
    src: url.href,
    poster: block.querySelector("source[type]:not([media])")?.getAttribute("srcset") ?? block.querySelector("img")?.src,
    preload: "none",
    controls: "",
    playsinline: "",
    "aria-label": readTitle(block)
  }, ...tracks);
  video.addEventListener("error", () => {
    const message = createElement("span", {}, words.failed, " ", createElement("a", { href: url.href }, words.open));
    video.replaceWith(createElement("p", { class: "video-failure", role: "status" }, message));
  });
  block.replaceChildren(video);
  if (block.classList.contains("autoplay")) playInView(video);
  else onHidden(video, () => video.pause());
}

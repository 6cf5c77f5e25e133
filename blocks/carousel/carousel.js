// @generated from carousel.ts
import {
  createButton,
  createElement,
  fill,
  holdsOnlyPicture,
  loadWords,
  onHashTarget,
  takeCells
} from "../../scripts/block-kit.js";
var WORDS = {
  role: "carousel",
  slideRole: "slide",
  label: "Slides",
  previous: "Previous slide",
  next: "Next slide",
  position: "Slide {number} of {count}"
};
var SETTLE_MS = 120;
var directionOf = (element) => getComputedStyle(element).direction === "rtl" ? -1 : 1;
function createSlide(cells) {
  const image = cells.find(holdsOnlyPicture);
  image?.classList.add("carousel-slide-image");
  const rest = cells.filter((cell) => cell !== image).flatMap((cell) => [...cell.childNodes]);
  const content = rest.length ? createElement("div", { class: "carousel-slide-content" }, ...rest) : void 0;
  return createElement("div", { class: "carousel-slide" }, image, content);
}
function addControls(block, track, slides, words) {
  let current = 0;
  const nameOf = (index) => fill(words.position, { number: index + 1, count: slides.length });
  const status = createElement("span", { class: "carousel-status", role: "status" });
  const indicators = slides.map((slide, index) => {
    Object.assign(slide, { role: "group", ariaRoleDescription: words.slideRole, ariaLabel: nameOf(index) });
    return createButton({ class: "carousel-slide-indicator", "aria-label": nameOf(index) }, () => show(index));
  });
  function mark(chosen) {
    if (chosen !== current) {
      status.textContent = nameOf(chosen);
      if (slides[current]?.matches(":focus-within")) track.focus({ preventScroll: true });
    }
    current = chosen;
    block.dataset.activeSlide = String(chosen);
    slides.forEach((slide, index) => slide.toggleAttribute("inert", index !== chosen));
    indicators.forEach((indicator, index) => indicator.setAttribute("aria-current", String(index === chosen)));
  }
  function show(index) {
    mark((index + slides.length) % slides.length);
    track.scrollTo({ left: current * track.getBoundingClientRect().width * directionOf(track) });
  }
  let settling;
  track.addEventListener("scroll", () => {
    clearTimeout(settling);
    settling = window.setTimeout(() => {
      const position = Math.abs(track.scrollLeft) / track.getBoundingClientRect().width;
      if (Number.isFinite(position)) mark(Math.min(Math.round(position), slides.length - 1));
    }, SETTLE_MS);
  });
  track.tabIndex = 0;
  Object.assign(track, { role: "group", ariaLabel: words.label, ariaRoleDescription: words.role });
  block.addEventListener("keydown", (event) => {
    const step = directionOf(track);
    const index = { ArrowLeft: current - step, ArrowRight: current + step, Home: 0, End: -1 }[event.key];
    const isInSlide = event.composedPath().some((target) => slides.some((slide) => slide === target));
    if (index === void 0 || isInSlide || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    show(index);
  });
  block.append(createElement(
    "div",
    { class: "carousel-controls" },
    createButton({ class: "slide-prev", "aria-label": words.previous }, () => show(current - 1)),
    createElement("div", { class: "carousel-slide-indicators" }, ...indicators),
    createButton({ class: "slide-next", "aria-label": words.next }, () => show(current + 1)),
    status
  ));
  mark(0);
  onHashTarget(block, (target) => mark(slides.findIndex((slide) => slide.contains(target))));
}
export default async function decorate(block) {
  const slides = takeCells(block).map(createSlide);
  if (!slides.length) return;
  const track = block.appendChild(createElement("div", { class: "carousel-slides" }, ...slides));
  if (slides.length > 1) addControls(block, track, slides, await loadWords("carousel", WORDS));
}

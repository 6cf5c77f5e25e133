import {
  createButton, createElement, fill, holdsOnlyPicture, loadWords, onHashTarget, takeCells,
} from '../../scripts/block-kit.js';

const WORDS = {
  role: 'carousel',
  slideRole: 'slide',
  label: 'Slides',
  previous: 'Previous slide',
  next: 'Next slide',
  position: 'Slide {number} of {count}',
};
type Words = typeof WORDS;

/** Scrolling has stopped once it has been quiet for this long. Not every browser has `scrollend`. */
const SETTLE_MS = 120;

const directionOf = (element: Element): number => (getComputedStyle(element).direction === 'rtl' ? -1 : 1);

function createSlide(cells: Element[]): HTMLElement {
  const image = cells.find(holdsOnlyPicture);
  image?.classList.add('carousel-slide-image');
  const rest = cells.filter((cell) => cell !== image).flatMap((cell) => [...cell.childNodes]);
  const content = rest.length ? createElement('div', { class: 'carousel-slide-content' }, ...rest) : undefined;
  return createElement('div', { class: 'carousel-slide' }, image, content);
}

function addControls(block: HTMLElement, track: HTMLElement, slides: HTMLElement[], words: Words): void {
  let current = 0;
  const nameOf = (index: number): string => fill(words.position, { number: index + 1, count: slides.length });
  const status = createElement('span', { class: 'carousel-status', role: 'status' });
  const indicators = slides.map((slide, index) => {
    Object.assign(slide, { role: 'group', ariaRoleDescription: words.slideRole, ariaLabel: nameOf(index) });
    return createButton({ class: 'carousel-slide-indicator', 'aria-label': nameOf(index) }, () => show(index));
  });

  function mark(chosen: number): void {
    if (chosen !== current) {
      status.textContent = nameOf(chosen);
      if (slides[current]?.matches(':focus-within')) track.focus({ preventScroll: true });
    }
    current = chosen;
    block.dataset.activeSlide = String(chosen);
    slides.forEach((slide, index) => slide.toggleAttribute('inert', index !== chosen));
    indicators.forEach((indicator, index) => indicator.setAttribute('aria-current', String(index === chosen)));
  }

  function show(index: number): void {
    mark((index + slides.length) % slides.length);
    track.scrollTo({ left: current * track.getBoundingClientRect().width * directionOf(track) });
  }

  let settling: number | undefined;
  track.addEventListener('scroll', () => {
    clearTimeout(settling);
    settling = window.setTimeout(() => {
      const position = Math.abs(track.scrollLeft) / track.getBoundingClientRect().width;
      if (Number.isFinite(position)) mark(Math.min(Math.round(position), slides.length - 1));
    }, SETTLE_MS);
  });

  track.tabIndex = 0;
  Object.assign(track, { role: 'group', ariaLabel: words.label, ariaRoleDescription: words.role });
  block.addEventListener('keydown', (event) => {
    const step = directionOf(track);
    const index = { ArrowLeft: current - step, ArrowRight: current + step, Home: 0, End: -1 }[event.key];
    const isInSlide = event.composedPath().some((target) => slides.some((slide) => slide === target));
    if (index === undefined || isInSlide || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    show(index);
  });

  block.append(createElement('div', { class: 'carousel-controls' },
    createButton({ class: 'slide-prev', 'aria-label': words.previous }, () => show(current - 1)),
    createElement('div', { class: 'carousel-slide-indicators' }, ...indicators),
    createButton({ class: 'slide-next', 'aria-label': words.next }, () => show(current + 1)),
    status,
  ));
  mark(0);
  onHashTarget(block, (target) => mark(slides.findIndex((slide) => slide.contains(target))));
}

export default async function decorate(block: HTMLElement): Promise<void> {
  const slides = takeCells(block).map(createSlide);
  if (!slides.length) return;
  const track = block.appendChild(createElement('div', { class: 'carousel-slides' }, ...slides));
  if (slides.length > 1) addControls(block, track, slides, await loadWords('carousel', WORDS));
}

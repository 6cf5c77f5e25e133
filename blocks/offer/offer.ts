import { loadBlock } from '../../scripts/aem.js';
import { createElement, loadNestedBlocks, safeAddress } from '../../scripts/block-kit.js';
import type { Offer } from '../../scripts/offers.js';
import { isRecord } from '../../scripts/personalization/json.ts';
import { withhold } from '../../scripts/personalization/withhold.ts';

type Json = Record<string, unknown>;

const textOf = (value: unknown): string => (typeof value === 'string' ? value.trim() : '');

/** A row that names nothing is default content too. */
function readRow({ children }: Element): { name: string; cells: Element[] } {
  const [first, ...others] = children;
  const name = textOf(first?.textContent).toLowerCase();
  const isNamed = others.length && (name === 'scope' || name === 'default');
  return isNamed ? { name, cells: others } : { name: 'default', cells: [...children] };
}

function createMessage({ heading, text, link, label }: Json): HTMLElement | undefined {
  const href = safeAddress(textOf(link))?.href;
  const button = href && textOf(label) && createElement('a', { class: 'button primary', href }, textOf(label));
  const parts = [
    textOf(heading) && createElement('h2', {}, textOf(heading)),
    textOf(text) && createElement('p', {}, textOf(text)),
    button && createElement('p', { class: 'button-wrapper' }, button),
  ].filter((part) => typeof part === 'object');
  return parts.length ? createElement('div', {}, ...parts) : undefined;
}

/** Undefined if the offer leaves the default content in place. */
async function createContent({ html, json = {} }: Offer, block: Element): Promise<HTMLElement | undefined> {
  if (html !== undefined) return Object.assign(createElement('div'), { innerHTML: html });
  const path = textOf(json.fragment);
  if (!path) return createMessage(json);
  const { loadFragment } = await import('../fragment/fragment.js');
  const main = await loadFragment(path, block.getRootNode());
  if (!main) throw new Error(`Could not load ${path}`);
  return createElement('div', { class: 'fragment' }, ...main.children);
}

async function loadBlocksIn(element: Element, selector: string): Promise<void> {
  for (const block of element.querySelectorAll<HTMLElement>(selector)) await loadBlock(block);
}

function withoutAnswered(data: Json, answers: Json): Json {
  return Object.fromEntries(Object.entries(data).flatMap(([name, value]) => {
    const answer = answers[name];
    if (isRecord(value) && isRecord(answer)) return [[name, withoutAnswered(value, answer)]];
    return answer === undefined ? [[name, value]] : [];
  }));
}

/** Fills the forms in the block or, if it has none, those in its section. Gives their blocks. */
async function prefill(block: Element, data: Json): Promise<Element[]> {
  const holder = block.querySelector('.form.block') ? block : block.closest('.section') ?? block;
  // The loader would come to these only after this block.
  await loadBlocksIn(holder, '.form.block, .fragment.block');
  const forms = [...holder.querySelectorAll('.form.block:has(> form)')];
  for (const element of forms) {
    const form = await (await import('../form/form.js')).getForm(element);
    // What a visitor typed on an earlier visit is worth more than any offer.
    form.setData(element.querySelector('.form-draft') ? withoutAnswered(data, form.getData()) : data);
  }
  return forms;
}

/** Anywhere on the page counts as shown, as it does for the Web SDK. A closed tab or dialog does not. */
function onShown(element: Element, listener: () => void): void {
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    observer.disconnect();
    listener();
  }, { root: document, rootMargin: '100000px' });
  observer.observe(element);
}

async function showDefault(content: Element): Promise<void> {
  await loadNestedBlocks(content);
  await loadBlocksIn(content, '.block');
}

async function showOffer(block: HTMLElement, offer: Offer, fallback: Element): Promise<void> {
  let content: HTMLElement | undefined;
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
  if (offer.json && !content && !filled.length) throw new Error('The offer has nothing that this block can show');
  block.dataset.offer = content || offer.json ? 'shown' : 'control';
  onShown(block, offer.reportDisplay);
  block.addEventListener('click', ({ target }) => {
    if (target instanceof Element && target.closest('a[href]')) offer.reportClick();
  });
}

export default async function decorate(block: HTMLElement): Promise<void> {
  const rows = [...block.children].map(readRow);
  const scope = textOf(rows.find(({ name }) => name === 'scope')?.cells[0]?.textContent);
  const cells = rows.filter(({ name }) => name === 'default').flatMap((row) => row.cells);
  const fallback = createElement('div', {}, ...cells.flatMap((cell) => [...cell.childNodes]));
  block.replaceChildren(fallback);
  const hasDecisions = document.querySelector('script[data-decisions]');
  const offer = hasDecisions && (await import('../../scripts/offers.js')).getOffer(scope);
  await (offer ? showOffer(block, offer, fallback) : showDefault(fallback));
  if (!scope) throw new Error('An Offer table needs a Scope row');
}

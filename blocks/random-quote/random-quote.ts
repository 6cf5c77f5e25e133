import { createButton, createElement, fetchRows, loadWords, readAddress } from '../../scripts/block-kit.js';

const WORDS = {
  another: 'Another quotation',
  failed: 'The quotations could not be loaded.',
};

interface Quotation {
  text: string;
  author?: string;
  source?: string;
}

async function fetchQuotations(address: string): Promise<Quotation[]> {
  const quotations = (await fetchRows(address))
    .map(({ quote, quotation, text, author, source }) => ({ text: quote || quotation || text || '', author, source }))
    .filter(({ text }) => text);
  if (!quotations.length) throw new Error(`${address} has nothing in a Quote column`);
  return quotations;
}

/** Deals each quotation once before any comes again, and none twice running. */
function* deal(quotations: Quotation[]): Generator<Quotation, never> {
  const unseen = [...quotations];
  for (;;) {
    const [dealt] = unseen.splice(Math.floor(Math.random() * unseen.length), 1);
    if (dealt) yield dealt;
    if (!unseen.length) unseen.push(...quotations.filter((other) => other !== dealt || quotations.length === 1));
  }
}

function createFigure({ text, author, source }: Quotation): HTMLElement {
  const title = source && createElement('cite', {}, source);
  const credit = author || title ? createElement('figcaption', {}, author, author && title && ', ', title) : undefined;
  return createElement('figure', {}, createElement('blockquote', { dir: 'auto' }, text), credit);
}

export default async function decorate(block: HTMLElement): Promise<void> {
  const loadingWords = loadWords('random-quote', WORDS);
  const address = readAddress(block)?.href ?? '/quotes.json';
  const quotations = await fetchQuotations(address).catch(async (error: unknown) => {
    block.replaceChildren(createElement('p', {}, (await loadingWords).failed));
    throw error;
  });
  const deck = deal(quotations);
  const stage = createElement('div', { 'aria-live': 'polite', 'aria-atomic': 'true' });
  const showNext = (): void => stage.replaceChildren(createFigure(deck.next().value));
  showNext();
  block.replaceChildren(stage);
  const { another } = await loadingWords;
  if (quotations.length > 1) block.append(createButton({ class: 'button secondary' }, showNext, another));
}

import {
  createButton, createElement, fetchPages, fill, loadWords, readAddress, readSettings, toTerms, type IndexedPage,
} from '../../scripts/block-kit.js';
import { findMatches, highlight } from './matches.ts';

const WORDS = {
  label: 'Search this site',
  noResults: 'No results.',
  oneResult: '1 result',
  results: '{count} results',
  more: 'Show more results',
  failed: 'Search is not available. Try again in a moment.',
};

const BATCH = 10;

function createResult({ url, title, description }: IndexedPage, terms: string[]): HTMLElement {
  const link = createElement('a', { class: 'search-result-title', href: url.href }, ...highlight(title, terms));
  const summary = description ? createElement('p', {}, ...highlight(description, terms)) : undefined;
  return createElement('li', {}, link, summary);
}

/** Keeps the query in the address, so that Back returns to the results. */
function rememberQuery(query: string): void {
  const url = new URL(location.href);
  if (query) url.searchParams.set('q', query);
  else url.searchParams.delete('q');
  if (url.href !== location.href) history.replaceState(history.state, '', url);
}

export default async function decorate(block: HTMLElement): Promise<void> {
  const index = readAddress(block);
  const words = await loadWords('search', WORDS);
  const { label = words.label } = readSettings(block);
  const input = createElement('input', { class: 'search-input', type: 'search', autocomplete: 'off' });
  const box = createElement('label', { class: 'search-box' }, label, input);
  const status = createElement('p', { class: 'search-status', role: 'status' });
  const results = createElement('ul', { class: 'search-results' });
  const more = createButton({ class: 'button secondary', hidden: '' }, () => showBatch()?.querySelector('a')?.focus());
  more.append(words.more);
  block.replaceChildren(createElement('div', { role: 'search', 'aria-label': label }, box, status, results, more));

  let loading: Promise<IndexedPage[] | undefined> | undefined;
  let waiting: IndexedPage[] = [];
  const loadPages = (): Promise<IndexedPage[] | undefined> => (
    loading ??= fetchPages(index).catch(() => (loading = undefined))
  );

  function showBatch(): HTMLElement | undefined {
    const items = waiting.splice(0, BATCH).map((page) => createResult(page, toTerms(input.value)));
    results.append(...items);
    more.hidden = !waiting.length;
    return items[0];
  }

  async function search(): Promise<void> {
    const query = input.value;
    const terms = toTerms(query);
    const pages = terms.length ? await loadPages() : [];
    if (input.value !== query) return;
    waiting = findMatches(pages ?? [], terms);
    const { length: count } = waiting;
    const outcome = pages ? [words.noResults, words.oneResult][count] ?? words.results : words.failed;
    status.textContent = terms.length ? fill(outcome, { count }) : '';
    results.replaceChildren();
    showBatch();
  }

  input.addEventListener('focus', () => void loadPages());
  input.addEventListener('input', () => void search().then(() => rememberQuery(input.value.trim())));
  input.addEventListener('keydown', ({ key }) => {
    if (key === 'Enter') void search();
  });
  input.value = new URLSearchParams(location.search).get('q') ?? '';
  await search();
}

import {
  createButton, createElement, fill, loadWords, readSettings, uniqueId, type IndexedPage,
} from '../../scripts/block-kit.js';
import { createCard } from './card.ts';
import { choosePosts, fetchPosts, listTags, type Choice } from './posts.ts';

const WORDS = {
  filter: 'Filter',
  tag: 'Topic',
  allTags: 'All topics',
  sort: 'Order',
  newest: 'Newest first',
  oldest: 'Oldest first',
  title: 'By title',
  range: 'Posts {first} to {last} of {count}',
  empty: 'No posts found.',
  failed: 'The posts could not be loaded.',
  previous: 'Previous',
  next: 'Next',
  page: 'Page {number} of {count}',
};
type Words = typeof WORDS;

const SORTS = ['newest', 'oldest', 'title'] as const;
const FIELDS = ['query', 'tag', 'sort', 'page'] as const;
const DEFAULT_PAGE_SIZE = 6;

const toCount = (text: string | undefined, fallback: number): number => (
  Number(text) >= 1 ? Math.floor(Number(text)) : fallback
);

/** Keeps a list's choice in the address, under names of its own, so that Back and a shared link both find it. */
function trackChoice(defaults: Choice): { choice: Choice; save: () => void } {
  const prefix = uniqueId('blog-list');
  const choice = { ...defaults };
  for (const field of FIELDS) {
    choice[field] = new URLSearchParams(location.search).get(`${prefix}-${field}`) ?? defaults[field];
  }
  const save = (): void => {
    const url = new URL(location.href);
    for (const field of FIELDS) {
      if (choice[field] === defaults[field]) url.searchParams.delete(`${prefix}-${field}`);
      else url.searchParams.set(`${prefix}-${field}`, choice[field]);
    }
    history.replaceState(history.state, '', url);
  };
  return { choice, save };
}

function createFilters(tags: string[], choice: Choice, words: Words, onChange: () => void): HTMLElement {
  const bind = (field: keyof Choice, label: string, control: HTMLInputElement | HTMLSelectElement): HTMLElement => {
    control.value = choice[field];
    // An old link may name a choice that is gone.
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
    choice[field] = control.value;
    control.addEventListener(control instanceof HTMLSelectElement ? 'change' : 'input', () => {
      Object.assign(choice, { [field]: control.value, page: '1' });
      onChange();
    });
    return createElement('label', {}, label, control);
  };
  const topics = createElement('select', {}, new Option(words.allTags, ''), ...tags.map((tag) => new Option(tag, tag)));
  const sorts = createElement('select', {}, ...SORTS.map((sort) => new Option(words[sort], sort)));
  return createElement('div', { class: 'blog-list-filters' },
    bind('query', words.filter, createElement('input', { type: 'search', autocomplete: 'off' })),
    tags.length > 1 ? bind('tag', words.tag, topics) : undefined,
    bind('sort', words.sort, sorts),
  );
}

function showList(block: HTMLElement, posts: IndexedPage[], sort: string, size: number, words: Words): void {
  const { choice, save } = trackChoice({ query: '', tag: '', sort, page: '1' });
  const status = createElement('p', { class: 'blog-list-status', role: 'status', tabindex: -1 });
  const list = createElement('ul', { class: 'blog-list-posts' });
  const position = createElement('span');
  const previous = createButton({ class: 'button secondary' }, () => turn(-1), words.previous);
  const next = createButton({ class: 'button secondary' }, () => turn(1), words.next);
  const pager = createElement('div', { class: 'blog-list-pager' }, previous, position, next);

  function render(): void {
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

  function update(): void {
    render();
    save();
  }

  function turn(step: number): void {
    choice.page = String(Number(choice.page) + step);
    update();
    status.focus();
  }

  block.replaceChildren(createFilters(listTags(posts), choice, words, update), status, list, pager);
  render();
}

export default async function decorate(block: HTMLElement): Promise<void> {
  const settings = readSettings(block);
  const loadingWords = loadWords('blog-list', WORDS);
  const say = (text: string): void => block.replaceChildren(createElement('p', { class: 'blog-list-status' }, text));
  const posts = await fetchPosts(settings).catch(async (error: unknown) => {
    say((await loadingWords).failed);
    throw error;
  });
  const words = await loadingWords;
  const sort = SORTS.find((name) => settings.sort?.toLowerCase().includes(name)) ?? 'newest';
  const size = toCount(settings['page-size'], DEFAULT_PAGE_SIZE);

  if (!posts.length) {
    say(words.empty);
  } else if (block.classList.contains('plain')) {
    const first = choosePosts(posts, { query: '', tag: '', sort, page: '1' }).slice(0, size);
    block.replaceChildren(createElement('ul', { class: 'blog-list-posts' }, ...first.map(createCard)));
  } else {
    showList(block, posts, sort, size, words);
  }
}

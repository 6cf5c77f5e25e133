import { fetchPages, fold, safeAddress, toTerms, type IndexedPage } from '../../scripts/block-kit.js';

/** What the visitor has chosen. */
export interface Choice {
  query: string;
  tag: string;
  sort: string;
  page: string;
}

type Compare = (a: IndexedPage, b: IndexedPage) => number;

/** Posts with no date come last either way. */
const byDate = (direction: number): Compare => ({ date: a }, { date: b }) => (
  a && b ? direction * (a.getTime() - b.getTime()) : Number(!a) - Number(!b)
);

/** The page's language, unless an author has mistyped it. */
export function pageLocale(): string | undefined {
  try {
    return Intl.getCanonicalLocales(document.documentElement.lang)[0];
  } catch {
    return undefined;
  }
}

const { compare: compareText } = new Intl.Collator(pageLocale(), { numeric: true });

const ORDERS: Partial<Record<string, Compare>> = {
  newest: byDate(-1),
  oldest: byDate(1),
  title: (a, b) => compareText(a.title, b.title),
};

const hasTag = ({ tags }: IndexedPage, tag: string): boolean => !tag || tags.some((own) => fold(own) === fold(tag));

/** The pages below a folder, without the folder's own page and the one that is open. */
export async function fetchPosts(settings: Partial<Record<string, string>>): Promise<IndexedPage[]> {
  const path = (settings.folder ?? '/blog').replace(/^(?!\/|https?:)/, '/');
  const folder = safeAddress(path)?.pathname.replace(/\/?$/, '/') ?? '/';
  return (await fetchPages(safeAddress(settings.source))).filter((page) => {
    const { pathname } = page.url;
    const isPost = pathname.startsWith(folder) && pathname !== folder && pathname !== location.pathname;
    return isPost && hasTag(page, settings.tag ?? '');
  });
}

export function listTags(posts: IndexedPage[]): string[] {
  return [...new Map(posts.flatMap(({ tags }) => tags).map((tag) => [fold(tag), tag])).values()].sort(compareText);
}

export function choosePosts(posts: IndexedPage[], { query, tag, sort }: Choice): IndexedPage[] {
  const terms = toTerms(query);
  return posts.filter((post) => {
    const text = fold([post.title, post.description, post.author, ...post.tags].join(' '));
    return hasTag(post, tag) && terms.every((term) => text.includes(term));
  }).sort(ORDERS[sort]);
}

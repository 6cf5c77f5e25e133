import { createElement, fold, type IndexedPage } from '../../scripts/block-kit.js';

/** The pages that have every term. Those with more of the terms in their titles come first. */
export function findMatches(pages: IndexedPage[], terms: string[]): IndexedPage[] {
  return pages
    .filter(({ title, description, tags, url }) => {
      const text = fold([title, description, ...tags, url.pathname].join(' '));
      return terms.every((term) => text.includes(term));
    })
    .map((page) => ({ page, score: terms.filter((term) => fold(page.title).includes(term)).length }))
    .sort((a, b) => b.score - a.score)
    .map(({ page }) => page);
}

/** The text, with a `mark` around each run that matches a term. */
export function highlight(text: string, terms: string[]): (string | HTMLElement)[] {
  const letters = text.match(/\P{M}\p{M}*/gu) ?? [];
  // Folding changes lengths, so each folded character remembers the letter that it came from.
  const origins = letters.flatMap((letter, index) => Array<number>(fold(letter).length).fill(index));
  const folded = letters.map(fold).join('');
  const marked = new Set<number>();
  for (const term of terms) {
    for (let at = folded.indexOf(term); at >= 0; at = folded.indexOf(term, at + 1)) {
      for (const index of origins.slice(at, at + term.length)) marked.add(index);
    }
  }

  const runs: { isMarked: boolean; text: string }[] = [];
  letters.forEach((letter, index) => {
    const last = runs.at(-1);
    if (last?.isMarked === marked.has(index)) last.text += letter;
    else runs.push({ isMarked: marked.has(index), text: letter });
  });
  return runs.map((run) => (run.isMarked ? createElement('mark', {}, run.text) : run.text));
}

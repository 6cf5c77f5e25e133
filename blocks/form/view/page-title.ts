// A screen reader says a page's title first, and tabs and the history show it.

export interface TitleParts {
  error?: string;
  step?: string;
}

/** What a form last put before the title. It is the page's, so the form that was used last has its say. */
let prefix = '';

export const plainTitle = (): string => (
  `${document.title} `.startsWith(prefix) ? document.title.slice(prefix.length) : document.title
);

export function showInTitle({ error, step }: TitleParts): void {
  const next = (error ? `${error} ` : '') + (step ? `${step} – ` : '');
  if (!next && !prefix) return;
  document.title = next + plainTitle();
  prefix = next;
}

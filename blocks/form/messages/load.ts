import { getMetadata } from '../../../scripts/aem.js';
import type { Context } from '../model/node.ts';

type Messages = Context['messages'];

/** English needs none: each part of the form holds its own. */
const TRANSLATIONS: Record<string, (() => Promise<{ default: Messages }>) | undefined> = {
  ar: () => import('./ar.ts'),
  de: () => import('./de.ts'),
  es: () => import('./es.ts'),
  fr: () => import('./fr.ts'),
  ja: () => import('./ja.ts'),
};

/** Such as `/fr/`, `/pt-br/` or `/ch/de/`. */
const LOCALIZED_FOLDER = /^([/_-]\w\w)+\//;

const fetchSheet = (folder: string): Promise<unknown> => (
  fetch(folder.replace(/\/?(placeholders.*)?$/, '/placeholders.json'))
    .then((reply) => reply.json())
    .catch(() => undefined)
);

/** Fetches a form's translation and the site's own words, all at once. What cannot be had stays English. */
export function loadMessages(messages: Messages, lang = document.documentElement.lang): Promise<void> {
  const folder = getMetadata('placeholders') || LOCALIZED_FOLDER.exec(location.pathname)?.[0];
  const siteSheet = fetchSheet('');
  const pageSheet = folder ? fetchSheet(folder) : siteSheet;
  return Promise.all([import('./index.ts'), TRANSLATIONS[lang.toLowerCase().replace(/[-_].*/, '')]?.()]).then(
    ([merge, translation]) => merge.default(messages, lang, siteSheet, pageSheet, translation),
    console.warn,
  );
}

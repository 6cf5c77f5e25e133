// Where a form's words come from. The script in head.html shares this, so it imports nothing of the page's.
import { languageOf } from '../locale/language.ts';

/** Each is a file in this folder. English needs none: each part of the form holds its own. */
export const TRANSLATED = ['ar', 'de', 'es', 'fr', 'ja'];

/** Such as `/fr/`, `/pt-br/` or `/ch/de/`. */
const LOCALIZED_FOLDER = /^([/_-]\w\w)+\//;

export const SITE_SHEET = '/placeholders.json';

/** The sheet where a page's `placeholders` metadata says, else in its localized folder, else the site's. */
export function pageSheetAddress(named: string): string {
  const folder = named || (LOCALIZED_FOLDER.exec(location.pathname)?.[0] ?? '');
  return folder.replace(/\/?(placeholders.*)?$/, SITE_SHEET);
}

export const isPageLanguage = (tag: string): boolean => languageOf(tag) === languageOf(document.documentElement.lang);

/** A page that names no language is taken for English. */
export const isEnglish = (tag: string): boolean => ['', 'en'].includes(languageOf(tag));

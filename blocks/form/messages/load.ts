import { getMetadata, toCamelCase } from '../../../scripts/aem.js';
import { readTabs } from '../definition/sheet/workbook.ts';
import { toKey, toText } from '../definition/values.ts';
import { loadTranslation } from '../load-script.ts';
import { languageOf } from '../locale/language.ts';
import type { Messages } from '../model/node.ts';
import { pause } from '../view/dom.ts';
import { isPageLanguage, pageSheetAddress, SITE_SHEET, TRANSLATED } from './languages.ts';

const ONE_FRAME = 16;

/** The Key `Form Min Length`, also as `form-min-length` or `formMinLength`, replaces the message `minLength`. */
function readSheet(json: unknown): Messages {
  const messages: Messages = {};
  for (const row of readTabs(json)[0]?.rows ?? []) {
    const cell = (column: string): string => (
      toText(Object.entries(row).find(([header]) => toKey(header) === column)?.[1]).trim()
    );
    const name = /^form[\W_](.+)/i.exec(cell('key').replace(/[a-z](?=[A-Z])/g, '$& '))?.[1];
    if (name && cell('text')) messages[toCamelCase(name)] = cell('text');
  }
  return messages;
}

/** The site's own words for the form. A sheet that is missing or damaged has none. */
async function fetchPlaceholders(address: string): Promise<Messages> {
  try {
    return readSheet(await (await fetch(address)).json());
  } catch {
    return {};
  }
}

async function fetchTranslation(lang: string): Promise<Messages> {
  const language = languageOf(lang);
  try {
    return TRANSLATED.includes(language) ? await loadTranslation(language) : {};
  } catch (error) {
    console.warn(error);
    return {};
  }
}

/**
 * Fills `messages` with a form's translation and the site's own words. What cannot be had stays English.
 * It does not wait for a placeholders sheet to come, since there may be none. `onSheet` hears when one brings words.
 */
export async function loadMessages(messages: Messages, lang: string, onSheet: () => void): Promise<void> {
  // Each layer beats those before it, and only a sheet in the form's own language beats the translation.
  const layers: Record<'site' | 'translation' | 'page', Messages> = { site: {}, translation: {}, page: {} };
  function setLayer(name: keyof typeof layers, words: Messages): void {
    layers[name] = words;
    Object.assign(messages, layers.site, layers.translation, layers.page);
  }
  async function addSheet(name: keyof typeof layers, sheet: Promise<Messages>): Promise<void> {
    setLayer(name, await sheet);
    if (Object.keys(layers[name]).length > 0) onSheet();
  }

  const siteSheet = fetchPlaceholders(SITE_SHEET);
  const address = pageSheetAddress(getMetadata('placeholders'));
  const pageSheet = address === SITE_SHEET ? siteSheet : fetchPlaceholders(address);
  const sheets = [addSheet('site', siteSheet)];
  if (isPageLanguage(lang)) sheets.push(addSheet('page', pageSheet));
  // A sheet that the browser already has is read within a frame, and then its words do not visibly replace ours.
  const atHand = Promise.race([Promise.all(sheets), pause(ONE_FRAME)]);
  setLayer('translation', await fetchTranslation(lang));
  await atHand;
}

import { isPageLanguage } from '../messages/language.ts';
import { setAttributes } from '../view/dom.ts';
import type { Extension } from '../view/types.ts';

const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)\b/i;

/** A form reads in its own language's direction, also in a page of another language, or one that has set none. */
export const extend: Extension = ({ block, root: { context } }) => {
  const lang = context.lang?.replaceAll('_', '-') ?? '';
  if (!isPageLanguage(lang)) setAttributes(block, { lang, dir: 'ltr' });
  if (RIGHT_TO_LEFT.test(lang)) block.dir = 'rtl';
};

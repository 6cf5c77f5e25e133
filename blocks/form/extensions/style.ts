import { loadCSS } from '../../../scripts/aem.js';
import type { Extension } from '../view/types.ts';

/** The `style` setting is a stylesheet of the site's, or class names. */
export const extend: Extension = async ({ block }, { settings: { style = '' } }) => {
  if (!/^\/?\w[\w./-]*\.css$/.test(style)) block.classList.add(...style.match(/[^\s,]+/g) ?? []);
  else await loadCSS(style.replace(/^\/?/, `${window.hlx.codeBasePath}/`)).catch(console.error);
};

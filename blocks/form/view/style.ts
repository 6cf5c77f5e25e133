import { loadCSS } from '../../../scripts/aem.js';

/** The `style` setting is a stylesheet of the site's, or class names. */
export async function applyStyle(block: HTMLElement, style: string): Promise<void> {
  if (!/^\/?\w[\w./-]*\.css$/.test(style)) block.classList.add(...style.match(/[^\s,]+/g) ?? []);
  else await loadCSS(style.replace(/^\/?/, `${window.hlx.codeBasePath}/`)).catch(console.error);
}

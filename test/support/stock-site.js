// A stand-in for a site made from Adobe's boilerplate: its 22 exports of aem.js, and none of Formwork's styles.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const STOCK_EXPORTS = `setup sampleRUM toClassName toCamelCase getMetadata readBlockConfig loadCSS loadScript
  createOptimizedPicture decorateIcons decorateTemplateAndTheme decorateSections buildBlock wrapTextNodes decorateBlock
  decorateBlocks loadBlock loadHeader loadFooter loadSection loadSections waitForFirstImage`.split(/\s+/);

const HEAD = `<meta http-equiv="Content-Security-Policy" move-to-http-header="true"
  content="script-src 'nonce-aem' 'strict-dynamic'; base-uri 'self'; object-src 'none'; require-trusted-types-for 'script'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<script nonce="aem" src="/scripts/scripts.js" type="module"></script>
<link rel="icon" href="data:,">
`;

const SCRIPTS = `import { decorateBlocks, decorateIcons, decorateSections, loadSections } from './aem.js';

export function decorateMain(main) {
  decorateIcons(main);
  decorateSections(main);
  decorateBlocks(main);
}

document.documentElement.lang = 'en';
decorateMain(document.querySelector('main'));
loadSections(document.querySelector('main'));
`;

/** The site's files, by their paths. Its aem.js is ours, cut down to those exports. */
export async function stockSite(exports = STOCK_EXPORTS) {
  const stdin = {
    contents: `export { ${exports.join()} } from './aem.ts';`,
    resolveDir: fileURLToPath(new URL('../../scripts', import.meta.url)),
  };
  const { outputFiles } = await build({ stdin, bundle: true, write: false, format: 'esm', external: ['*.js'] });
  return { 'head.html': HEAD, 'scripts/aem.js': outputFiles[0].text, 'scripts/scripts.js': SCRIPTS };
}

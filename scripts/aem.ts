import { sampleRUM, setup } from './aem/setup.ts';

export { loadCSS, loadScript } from './aem/assets.ts';
export {
  buildBlock, decorateBlock, decorateBlocks, loadBlock, loadFooter, loadHeader, wrapTextNodes,
} from './aem/blocks.ts';
export { createOptimizedPicture, decorateIcons, waitForFirstImage } from './aem/images.ts';
export { decorateButtons, fetchPlaceholders, loadBlocks, updateSectionsStatus, waitForLCP } from './aem/legacy.ts';
export { decorateTemplateAndTheme, getMetadata, readBlockConfig } from './aem/metadata.ts';
export { toCamelCase, toClassName } from './aem/names.ts';
export { decorateSections, loadSection, loadSections } from './aem/sections.ts';
export { sampleRUM, setup };

setup();
sampleRUM();

// The scripts.js of a stock site, which knows nothing of forms. It is served beside aem.js.
import { decorateBlocks, decorateIcons, decorateSections, loadSections } from './aem.js';

const main = document.querySelector('main');
document.documentElement.lang = 'en';
decorateIcons(main);
decorateSections(main);
decorateBlocks(main);
document.body.classList.add('appear');
loadSections(main);

// What Adobe has removed from aem.js. Older blocks import these, and one missing name stops a whole module.
import { loadBlock } from './blocks.ts';
import { waitForFirstImage } from './images.ts';
import { showSection } from './sections.ts';

/** Makes a button of each link that is alone in its paragraph or cell. Bold is primary, italic is secondary. */
export function decorateButtons(element: Element): void {
  for (const link of element.querySelectorAll('a')) {
    const text = link.textContent.trim();
    const wrapper = link.closest(':not(a, strong, em)');
    link.title ||= text;
    if (!wrapper?.matches('p, div') || wrapper.textContent.trim() !== text) continue;
    if (link.href === text || wrapper.querySelector('img')) continue;
    link.classList.add('button');
    if (wrapper.querySelector('strong')) link.classList.add('primary');
    else if (wrapper.querySelector('em')) link.classList.add('secondary');
    wrapper.classList.add('button-container');
  }
}

export async function fetchPlaceholders(prefix?: string): Promise<Record<string, string>> {
  return (await import('../placeholders.js')).fetchPlaceholders(prefix);
}

/** Shows the sections before the first that has an unfinished block. */
export function updateSectionsStatus(main: Element): void {
  for (const section of main.querySelectorAll<HTMLElement>('div.section')) {
    if (section.dataset.sectionStatus === 'loaded') continue;
    if (section.querySelector('div.block:not([data-block-status="loaded"])')) {
      section.dataset.sectionStatus = 'loading';
      return;
    }
    showSection(section);
  }
}

export async function loadBlocks(main: Element): Promise<void> {
  updateSectionsStatus(main);
  for (const block of main.querySelectorAll<HTMLElement>('div.block')) {
    await loadBlock(block);
    updateSectionsStatus(main);
  }
}

/** Loads the page's first block if it is one of those named, shows the body and waits for the first image. */
export async function waitForLCP(names: unknown[]): Promise<void> {
  const block = document.querySelector<HTMLElement>('div.block');
  if (block && names.includes(block.dataset.blockName)) await loadBlock(block);
  document.body.style.display = '';
  await waitForFirstImage(document.querySelector('main'));
}

import { loadBlock } from './blocks.ts';
import { createElement } from './dom.ts';
import { addClasses, readBlockConfig } from './metadata.ts';
import { toCamelCase, toClassName } from './names.ts';

/** Newer sites get this from the server. Older ones, and the local preview, get the table. */
function applySectionMetadata(section: HTMLElement): void {
  for (const block of section.querySelectorAll('div.section-metadata')) {
    for (const [name, value] of Object.entries(readBlockConfig(block))) {
      if (name === 'style') addClasses(section, String(value));
      else if (name === 'id') section.id = toClassName(value);
      else if (name) section.dataset[toCamelCase(name)] = String(value);
    }
    block.remove();
  }
}

/** Gives each block, and each run of content between blocks, a wrapper. */
function wrapContent(section: HTMLElement): void {
  let wrapper: HTMLElement | undefined;
  for (const child of [...section.children]) {
    if (child.matches('div')) {
      section.appendChild(createElement('div')).append(child);
      wrapper = undefined;
    } else {
      wrapper ??= section.appendChild(createElement('div', { class: 'default-content-wrapper' }));
      wrapper.append(child);
    }
  }
}

/** Prepares each section, and hides it until it is loaded. */
export function decorateSections(main: Element): void {
  for (const section of main.querySelectorAll<HTMLElement>(':scope > div:not([data-section-status])')) {
    section.classList.add('section');
    applySectionMetadata(section);
    wrapContent(section);
    section.dataset.sectionStatus = 'initialized';
    section.style.display = 'none';
  }
}

export function showSection(section: HTMLElement): void {
  section.dataset.sectionStatus = 'loaded';
  section.style.display = '';
}

/** Loads a section's blocks in turn, awaits the callback, then shows the section. */
export async function loadSection(section: HTMLElement, callback?: (section: HTMLElement) => unknown): Promise<void> {
  if (section.dataset.sectionStatus === 'loading' || section.dataset.sectionStatus === 'loaded') return;
  section.dataset.sectionStatus = 'loading';
  for (const block of section.querySelectorAll<HTMLElement>('div.block')) await loadBlock(block);
  await callback?.(section);
  showSection(section);
}

export async function loadSections(main: Element): Promise<void> {
  for (const section of main.querySelectorAll<HTMLElement>('div.section')) await loadSection(section);
}

import { createElement } from '../aem/dom.ts';

/** A form in another block's cell is still a table. */
const isForm = (element: Element): boolean => (
  element.matches('div') || /^\s*form\s*(\(|$)/i.test(element.querySelector('th, td')?.textContent ?? '')
);

/**
 * Takes content out of the page before it has loaded. The submission service knows a form by its place among the
 * page's forms, so each leaves an empty marker to be counted.
 */
export function withhold(content: Element): void {
  // The loader may have listed these already.
  for (const block of content.querySelectorAll<HTMLElement>('.block')) block.dataset.blockStatus = 'loaded';
  const forms = [...content.querySelectorAll('div.form, table')].filter(isForm);
  content.replaceWith(...forms.map(() => createElement('div', { class: 'form', style: 'display: none' })));
}

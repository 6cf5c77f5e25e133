// The pieces of the panel. Strings become text, never markup.
import { createElement } from '../block-kit/elements.ts';
import type { LoggedError } from './page.ts';

type Content = Node | string;

/** One side of the panel, which is asked to bring itself up to date for as long as it is shown. */
export interface View {
  element: HTMLElement;
  update: () => unknown;
}

export const milliseconds = (time?: number): string => (
  time === undefined ? '–' : `${time.toLocaleString('en', { maximumFractionDigits: time < 10 ? 1 : 0 })} ms`
);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const note = (text: string): HTMLElement => createElement('p', { class: 'note' }, text);

export const group = (title: string, ...content: Content[]): HTMLElement => (
  createElement('div', { class: 'group' }, createElement('h3', {}, title), ...content)
);

/** Leaves the content alone if it is the same, so that a selection in it lasts. */
export function refill(element: Element, ...content: Content[]): void {
  const next = createElement('div', {}, ...content);
  if (next.innerHTML !== element.innerHTML) element.replaceChildren(...next.childNodes);
}

/** A box that scrolls, and so takes focus. */
export function codeBox(title: string): { element: HTMLElement; code: HTMLElement } {
  const code = createElement('pre', { tabindex: 0, role: 'group', 'aria-label': title });
  return { element: group(title, code), code };
}

export function figures(entries: [label: string, value: string, rating?: string][]): HTMLElement {
  return createElement('dl', { class: 'figures' }, ...entries.map(([label, value, rating]) => createElement(
    'div',
    {},
    createElement('dt', {}, label),
    createElement('dd', {}, value, rating && createElement('small', { 'data-rating': rating }, rating)),
  )));
}

export function table(headings: string[], rows: Content[][]): HTMLElement {
  const row = (tag: 'th' | 'td', cells: Content[]): HTMLElement => (
    createElement('tr', {}, ...cells.map((cell) => createElement(tag, {}, cell)))
  );
  const body = createElement('tbody', {}, ...rows.map((cells) => row('td', cells)));
  return createElement('table', {}, createElement('thead', {}, row('th', headings)), body);
}

export const errorList = (errors: LoggedError[]): HTMLElement => createElement(
  'ul',
  { class: 'findings errors' },
  ...errors.map(({ time, block = 'page', message, stack }) => createElement(
    'li',
    {},
    createElement('strong', {}, message),
    note(`${block}, at ${milliseconds(time)}`),
    stack && createElement('code', {}, stack.replace(message, '').replace(/^\s+/gm, '')),
  )),
);

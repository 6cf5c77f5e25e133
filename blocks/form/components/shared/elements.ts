import { create, type Attributes } from '../../view/dom.ts';
import type { FieldView } from '../../view/types.ts';

/** The field's own `<input>`. Throws if it has none, which gives the author a Problem and leaves the plain field. */
export function inputOf({ control, node }: FieldView): HTMLInputElement {
  if (control instanceof HTMLInputElement) return control;
  throw new TypeError(`This component needs a field with one input, and ${node.state.fieldType} has none.`);
}

export function createButton(
  attributes: Attributes,
  press: () => void,
  ...content: (Node | string)[]
): HTMLButtonElement {
  const button = create('button', { type: 'button', ...attributes }, ...content);
  button.addEventListener('click', press);
  return button;
}

/** Text for screen readers alone. */
export const unseen = (text: string): HTMLElement => create('span', { class: 'form-unseen' }, text);

/** A word to see, such as "Remove", and a phrase to hear that makes sense on its own. */
export const seenAndHeard = (seen: string, heard: string): HTMLElement[] => (
  [create('span', { 'aria-hidden': 'true' }, seen), unseen(heard)]
);

/** Screen readers say whatever is later written into it. */
export const createAnnouncer = (className = 'form-unseen'): HTMLElement => (
  create('div', { class: className, 'aria-live': 'polite' })
);

/** Makes these a parent's only children. Those already in order are not moved, so they keep their focus. */
export function placeInOrder(parent: Element, children: Element[]): void {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

/** Safari ends a composition before it tells of the key that ended it, which then has only this code to show. */
// eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing has replaced it
export const isComposing = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === 229;

/** Hears of Enter where it would submit the form, unless something further in has dealt with it. */
export function onEnter(element: HTMLElement, handle: (event: KeyboardEvent) => void): void {
  element.addEventListener('keydown', (event) => {
    const { key, target, defaultPrevented } = event;
    if (key !== 'Enter' || isComposing(event) || defaultPrevented) return;
    if (target instanceof HTMLInputElement && !/file|color/.test(target.type)) handle(event);
  });
}

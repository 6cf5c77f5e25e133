type Attributes = Record<string, string | number | undefined>;

/** Ids in fragments that have yet to join the page cannot be looked up there. */
const issuedIds = new Set<string>();

/** Strings become text, never markup. Undefined attributes and children are left out. */
export function createElement<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string | undefined)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.append(...children.filter((child) => child !== undefined));
  for (const name in attributes) {
    if (attributes[name] !== undefined) element.setAttribute(name, String(attributes[name]));
  }
  return element;
}

export function createButton(
  attributes: Attributes,
  onClick: () => unknown,
  ...children: (Node | string)[]
): HTMLButtonElement {
  const button = createElement('button', { type: 'button', ...attributes }, ...children);
  button.addEventListener('click', () => onClick());
  return button;
}

/** `name`, or `name-2` and so on once that is taken. */
export function uniqueId(name: string): string {
  let id = name;
  for (let count = 2; issuedIds.has(id) || document.getElementById(id); count += 1) id = `${name}-${count}`;
  issuedIds.add(id);
  return id;
}

export type Attributes = Record<string, string | number | boolean | undefined>;

/** `true` sets a bare attribute; `false` and `undefined` remove it, which a new element can be spared. */
export function setAttributes(element: Element, attributes: Attributes, isNew?: boolean): void {
  for (const name in attributes) {
    const value = attributes[name];
    if (value === undefined || value === false) {
      if (!isNew) element.removeAttribute(name);
      continue;
    }
    const text = value === true ? '' : String(value);
    // Chromium forgets a half-typed year when a date's `max` is set, even to the same.
    if (isNew || element.getAttribute(name) !== text) element.setAttribute(name, text);
  }
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, attributes, true);
  element.append(...children);
  return element;
}

/** The address, if following it cannot run code. */
export function safeAddress(address: string | null | undefined): string | undefined {
  // Browsers skip control characters and spaces when they look for a scheme.
  const scheme = /^[^/?#]*:/.exec(address?.replace(/[\0- ]/g, '') ?? '')?.[0];
  return address && (!scheme || /^(https?|mailto|tel):/i.test(scheme)) ? address : undefined;
}

/** Lets the browser paint, answer the visitor, and hand over what it has fetched. */
export const pause = (milliseconds = 0): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

const UNCHANGED = { createHTML: (html: string) => html, createScriptURL: (address: string) => address };
type Policy = typeof UNCHANGED;

declare const trustedTypes: { createPolicy: (name: string, rules: Policy) => Policy };

/** It is kept on the window: a CSP may let a policy be made only once, and each script has a copy of this module. */
export function trustedPolicy(name: 'formwork' | 'formwork-captcha'): Policy {
  if (!('trustedTypes' in window)) return UNCHANGED;
  const key = Symbol.for(`${name} policy`);
  const policy = Reflect.get(window, key) as Policy | undefined ?? trustedTypes.createPolicy(name, UNCHANGED);
  Reflect.set(window, key, policy);
  return policy;
}

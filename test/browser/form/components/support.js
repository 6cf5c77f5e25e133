import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { expectAccessible, isShown } from '../support.js';

export * from '../support.js';

export const shown = (block, selector) => [...block.querySelectorAll(selector)].filter(isShown).map((node) => node.textContent);

export const panel = (name, items, more) => ({ name, fieldType: 'panel', items, ...more });

/** A checkbox for rules to read. Give it to a form's top level, and name it as `$form.<name>`. */
export const toggle = (name) => ({ name, fieldType: 'checkbox', type: 'boolean', dataRef: null });
export const ticked = (name) => `$form.${name}.$value == true()`;
export const unticked = (name) => `$form.${name}.$value != true()`;

export async function press(...keys) {
  for (const key of keys) {
    const [pressed, held] = key.split('+').reverse();
    if (held) await sendKeys({ down: held });
    await sendKeys({ press: pressed });
    if (held) await sendKeys({ up: held });
  }
}

export const write = (text) => sendKeys({ type: text });

export function pointIn(element, across = 0.5, down = 0.5) {
  element.scrollIntoView({ block: 'nearest' });
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width * across), Math.round(top + height * down)];
}

export const click = (element) => sendMouse({ type: 'click', position: pointIn(element) });

export async function expectAccessibleInBothThemes(block) {
  const still = document.head.appendChild(document.createElement('style'));
  still.textContent = '* { transition: none !important }';
  await expectAccessible(block);
  document.body.classList.add('dark');
  await expectAccessible(block);
  document.body.classList.remove('dark');
  still.remove();
}

export const reset = (block) => block.querySelector('form').reset();

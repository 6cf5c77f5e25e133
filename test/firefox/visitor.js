// A visitor with a real pointer and keyboard, who finds things by the words on the page.

const labelled = (words) => [...document.querySelectorAll('label')]
  .find((label) => label.checkVisibility() && label.textContent.replace('*', '').trim().startsWith(words))?.control;

const pressable = (words) => [...document.querySelectorAll('main :is(button, [role=option])')]
  .find((element) => element.checkVisibility() && element.textContent.trim() === words);

export function visitorOf(page) {
  const field = (label) => page.waitForFunction(labelled, {}, label);
  const button = (words) => page.waitForFunction(pressable, {}, words);
  const { keyboard } = page;

  return {
    page,
    field,
    button,
    press: async (words) => (await button(words)).click(),
    tick: async (label) => (await field(label)).click(),
    valueOf: async (label) => (await field(label)).evaluate(({ value }) => value),
    type: async (label, text) => (await field(label)).type(text),

    async retype(label, text) {
      await (await field(label)).click({ count: 3 });
      await keyboard.type(text);
    },

    async pressKeys(label, ...keys) {
      await (await field(label)).focus();
      for (const key of keys) await keyboard.press(key);
    },

    /** The texts of what is shown and matches. */
    read: (selector) => page.$$eval(selector, (all) => all.filter((one) => one.checkVisibility()).map((one) => one.textContent)),
  };
}

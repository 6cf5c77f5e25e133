// The driver's methods over Puppeteer, which speaks CDP to Chromium and WebDriver BiDi to Firefox.
import { launch } from 'puppeteer-core';

/** On a Mac these shortcuts belong to the menu bar, so Chromium has to be told what they do. */
const MAC_COMMANDS = { a: 'SelectAll', c: 'Copy', v: 'Paste' };

export async function launchPuppeteer(options) {
  const browser = await launch({ defaultViewport: { width: 1280, height: 800 }, timeout: 90_000, ...options });
  const page = await browser.newPage();
  const { keyboard, mouse } = page;

  const driver = {
    goto: (url) => page.goto(url),
    back: () => page.goBack(),
    forward: () => page.goForward(),
    reload: () => page.reload(),
    close: () => browser.close(),
    evaluate: (fn, ...args) => page.evaluate(fn, ...args),
    type: (text) => keyboard.type(text),
    click: ({ x, y }, holdMs) => mouse.click(x, y, { delay: holdMs }),

    async press(key, modifier) {
      if (modifier) await keyboard.down(modifier);
      await keyboard.press(key, modifier === 'Meta' ? { commands: [MAC_COMMANDS[key]] } : {});
      if (modifier) await keyboard.up(modifier);
    },

    async wheel({ x, y }, deltaY) {
      await mouse.move(x, y);
      await mouse.wheel({ deltaY });
    },
  };
  return { driver, page };
}

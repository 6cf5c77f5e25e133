// A simulated screen reader in a Playwright page. It works out its words from the DOM, by the ARIA specifications.
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

const ADDRESS = '/virtual-screen-reader.js';
const SCRIPT = fileURLToPath(import.meta.resolve('@guidepup/virtual-screen-reader/browser.js'));

/** The page must have been opened with `bypassCSP`. */
export async function startScreenReader(page) {
  await page.route(`**${ADDRESS}`, (route) => route.fulfill({ path: SCRIPT }));
  await page.addScriptTag({ type: 'module', content: `import { virtual } from '${ADDRESS}'; window.screenReader = virtual;` });
  await page.waitForFunction(() => window.screenReader);
  await page.evaluate(() => window.screenReader.start({ container: document.body }));
  const spoken = () => page.evaluate(() => window.screenReader.spokenPhraseLog());

  return {
    /** Waits until the action has led to a phrase for each pattern, and gives all that was said. */
    async hears(action, ...patterns) {
      await page.evaluate(() => window.screenReader.clearSpokenPhraseLog());
      await action();
      await expect.poll(spoken, { timeout: 15_000 }).toEqual(expect.arrayContaining(patterns.map((one) => expect.stringMatching(one))));
      return spoken();
    },

    /** Moves the reading cursor, `next` or `previous`, a few times. On focus, the simulation omits the groups around. */
    async reads(direction, times) {
      await page.evaluate(() => window.screenReader.clearSpokenPhraseLog());
      for (let move = 0; move < times; move += 1) await page.evaluate((way) => window.screenReader[way](), direction);
      return spoken();
    },
  };
}

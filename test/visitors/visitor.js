// A visitor with a real pointer and keyboard, who finds things by the words on the page.
import { expect, vi } from 'vitest';
import { chooseFile, inspect, nextFrame, offerText, shownTexts } from './in-page.js';

const PATIENCE = { timeout: 15_000, interval: 25 };
const SHORTCUT = process.platform === 'darwin' ? 'Meta' : 'Control';

export const eventually = (read) => expect.poll(read, PATIENCE);

/** Retries through errors too, since a page may be on its way out when it is asked. */
const until = (what, read) => vi.waitFor(async () => {
  const found = await read();
  if (!found) throw new Error(`Never found ${what}.`);
  return found;
}, PATIENCE);

export function visitorOf(driver, recorder) {
  const find = (kind, words, action = '') => until(`the ${kind} "${words}"`, () => driver.evaluate(inspect, kind, words, action));
  const field = (label, action) => find('field', label, action);
  const button = (words, action) => find('button', words, action);
  const read = (selector) => driver.evaluate(shownTexts, selector);
  const waitFor = (selector) => until(selector, () => driver.evaluate((wanted) => Boolean(document.querySelector(wanted)), selector));
  const waitForPage = () => waitFor('footer [data-block-status=loaded]');
  const shortcut = (key) => driver.press(key, SHORTCUT);

  /** Late styles, fonts and scrolling move things, so aim only at what has stayed put for a frame. */
  const pointAt = (kind, words) => until(`"${words}" at rest`, async () => {
    const { centre } = await find(kind, words, 'point');
    await driver.evaluate(nextFrame);
    const { centre: later } = await find(kind, words);
    return centre.x === later.x && centre.y === later.y && centre;
  });
  const click = async (label) => driver.click(await pointAt('field', label));
  const press = async (words) => driver.click(await pointAt('button', words));

  async function keys(...names) {
    for (const name of names) await driver.press(name);
  }

  /** Presses the submit button, and gives what was posted once the form has either sent or refused. */
  async function submit(words = 'Send') {
    const before = recorder.posts.length;
    await press(words);
    await until('an outcome', async () => recorder.posts.length > before || (await read('.form-error-summary:focus')).length > 0);
    return recorder.posts.slice(before);
  }

  async function expectMarked(label) {
    const { isInvalid, error } = await field(label);
    expect({ isInvalid, error }).toEqual({ isInvalid: true, error: expect.stringMatching(/\S/) });
    return error;
  }

  return {
    driver, recorder, field, button, read, waitFor, waitForPage, click, press, shortcut, keys, submit, expectMarked,
    valueOf: async (label) => (await field(label)).value,
    focus: (label) => field(label, 'focus'),
    chooseFile: (name, type) => driver.evaluate(chooseFile, name, type),

    async type(label, text) {
      await click(label);
      await driver.type(text);
    },

    /** For a date or a select, where a click would open a picker or land on the wrong part. */
    async typeWithoutClick(label, text) {
      await field(label, 'focus');
      await driver.type(text);
    },

    async retype(label, text) {
      await click(label);
      await shortcut('a');
      await driver.type(text);
    },

    /** Through the browser's clipboard. */
    async paste(label, text) {
      await driver.evaluate(offerText, text);
      await shortcut('c');
      await click(label);
      await shortcut('v');
    },

    async reload() {
      await driver.reload();
      await waitForPage();
    },

    /** Submits, expects the service to take it, and gives the answers. */
    async send(words) {
      const posts = await submit(words);
      expect(posts, `the form says ${JSON.stringify(await read('.form-error'))}`).toMatchObject([{ status: 201 }]);
      await waitFor('.success-message');
      return posts[0].answers;
    },

    /** Submits, expects nothing to be posted and the field to be marked, and gives its message. */
    async expectRefused(label) {
      expect(await submit()).toEqual([]);
      return expectMarked(label);
    },
  };
}

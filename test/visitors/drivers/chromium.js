import { findBrowser } from '../../support/browser.js';
import { launchPuppeteer } from './puppeteer.js';

/** The key code of every key that an input method has taken for itself. */
const TAKEN = 229;

const imeOf = (cdp) => ({
  compose: (text) => cdp.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length }),
  commit: (text) => cdp.send('Input.insertText', { text }),
  pressEnter: () => cdp.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', code: 'Enter', windowsVirtualKeyCode: TAKEN }),
});

/** On Linux the interface's language comes from LANGUAGE, and on Windows from --lang. */
export async function launchChromium(language, env) {
  const found = await findBrowser();
  const { driver, page } = await launchPuppeteer({
    executablePath: found.executablePath,
    args: [...found.args, `--lang=${language}`, `--accept-lang=${language}`],
    env: { ...found.env ?? process.env, ...env },
  });
  return { ...driver, ime: imeOf(await page.createCDPSession()) };
}

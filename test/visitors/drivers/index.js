// Every driver has the same few methods, and the cases use nothing else:
//   goto(url), back(), forward(), reload(), close()
//   evaluate(fn, ...args)      runs in the page; arguments and result are JSON
//   type(text)                 a key press for each character
//   press(key, modifier)       by KeyboardEvent.key
//   click({ x, y }, holdMs), wheel({ x, y }, deltaY)
//   ime                        only where the browser's input method can be driven
import { launchChromium } from './chromium.js';
import { launchFirefox } from './firefox.js';
import { launchWebKit } from './webkit.js';

const ENGLISH = { LANGUAGE: 'en_US' };
/** Hours behind UTC, so that a visitor's day can differ from the UTC day. */
const DENVER = { TZ: 'America/Denver' };

export const BROWSERS = {
  chromium: { language: 'en', launch: () => launchChromium('en-US', { ...DENVER, ...ENGLISH }) },
  'chromium-de': { language: 'de', launch: () => launchChromium('de', { ...DENVER, LANGUAGE: 'de' }) },
  firefox: { language: 'en', launch: () => launchFirefox({ ...DENVER, ...ENGLISH }) },
  webkit: { language: 'en', launch: () => launchWebKit({ ...DENVER, ...ENGLISH }) },
};

// A stock Firefox. Playwright can drive only a build of its own.
import { findProgram } from './programs.js';
import { launchPuppeteer } from './puppeteer.js';

const FIREFOX = {
  variable: 'FIREFOX_PATH',
  commands: ['firefox', 'firefox-esr'],
  applications: ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'],
  debianPackage: 'firefox-esr',
};

/** Puppeteer's profile turns off updates, telemetry and the like. With no names to look up, only 127.0.0.1 is left. */
const OFFLINE = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
};

/** Puppeteer waits for ever on a page that comes out of the back-forward cache. So here Back loads the page anew. */
const NO_PAGE_CACHE = { 'browser.sessionhistory.max_total_viewers': 0 };

export async function launchFirefox(env) {
  const { driver } = await launchPuppeteer({
    browser: 'firefox',
    executablePath: findProgram(FIREFOX),
    extraPrefsFirefox: { ...OFFLINE, ...NO_PAGE_CACHE },
    env: { ...process.env, ...env },
  });
  return driver;
}

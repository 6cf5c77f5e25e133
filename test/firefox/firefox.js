// Drives a stock Firefox over WebDriver BiDi. Playwright can drive only a build of its own.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { launch } from 'puppeteer-core';

const APPLICATIONS = ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'];

/** Puppeteer's profile turns off updates, telemetry and the like. With no names to look up, only 127.0.0.1 is left. */
const OFFLINE = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
};

function findFirefox() {
  const { FIREFOX_PATH: chosen, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => [join(folder, 'firefox-esr'), join(folder, 'firefox')]);
  const found = (chosen ? [chosen] : [...onPath, ...APPLICATIONS]).find(existsSync);
  if (found) return found;
  throw new Error(chosen ? `FIREFOX_PATH names ${chosen}, which does not exist.` : 'Install Firefox, or set FIREFOX_PATH.');
}

export const launchFirefox = () => launch({
  browser: 'firefox',
  executablePath: findFirefox(),
  extraPrefsFirefox: OFFLINE,
  defaultViewport: { width: 1280, height: 800 },
  timeout: 90_000,
});

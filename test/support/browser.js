import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliDecompressSync } from 'node:zlib';
import { chromium } from 'playwright-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

const args = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  // Tests talk to loopback alone, whatever a page names.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** @type {(name: string) => string} */
const packageFolder = (name) => fileURLToPath(new URL(`../../node_modules/${name}`, import.meta.url));

function installedBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [...onPath, ...APPLICATIONS].find(existsSync);
}

/** Chromium from npm, with the libraries and fonts that a bare Linux machine lacks. */
async function packagedBrowser() {
  const { default: packaged } = await import('@sparticuz/chromium');
  const executablePath = await packaged.executablePath();
  const libraries = join(packageFolder('@sparticuz/chromium'), 'bin');
  if (!existsSync(join(libraries, 'lib'))) {
    const input = brotliDecompressSync(readFileSync(join(libraries, 'al2023.tar.br')));
    execFileSync('tar', ['-x', '-C', libraries], { input });
  }
  const env = {
    ...process.env,
    LD_LIBRARY_PATH: join(libraries, 'lib'),
    FONTCONFIG_PATH: join(dirname(executablePath), 'fonts'),
  };
  return { executablePath, env, args: [...args, '--no-sandbox'] };
}

function downloadedBrowser() {
  const cli = join(packageFolder('playwright-core'), 'cli.js');
  execFileSync(process.execPath, [cli, 'install', 'chromium'], { stdio: 'inherit' });
  return { executablePath: chromium.executablePath(), args };
}

/** Launch options for CHROME_PATH, else a browser on this machine, else a packaged one. */
export async function findBrowser() {
  const { CHROME_PATH: chosen } = process.env;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH names ${chosen}, which does not exist.`);
  const executablePath = chosen || installedBrowser();
  if (executablePath) return { executablePath, args };
  return process.platform === 'linux' && process.arch === 'x64' ? packagedBrowser() : downloadedBrowser();
}

export const launchBrowser = async () => chromium.launch(await findBrowser());

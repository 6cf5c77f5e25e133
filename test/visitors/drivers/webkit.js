// WebKitGTK's MiniBrowser. It has no headless mode, so it gets a display of its own, and it fetches nothing unasked.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { vi } from 'vitest';
import { findProgram } from './programs.js';
import { openSession } from './webdriver.js';

const DRIVER = { variable: 'WEBKIT_DRIVER_PATH', commands: ['WebKitWebDriver'], debianPackage: 'webkit2gtk-driver' };
const XVFB = { variable: 'XVFB_PATH', commands: ['Xvfb'], debianPackage: 'xvfb' };
/** Xvfb picks a free display and prints its number. */
const XVFB_ARGS = ['-displayfd', '1', '-screen', '0', '1280x900x24', '-nolisten', 'tcp'];

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function launchWebKit(env) {
  const [driverPath, xvfbPath] = [findProgram(DRIVER), findProgram(XVFB)];
  const xvfb = spawn(xvfbPath, XVFB_ARGS, { stdio: ['ignore', 'pipe', 'ignore'] });
  let server;
  const stop = () => {
    server?.kill();
    xvfb.kill();
  };

  try {
    const [display] = await once(xvfb.stdout, 'data', { signal: AbortSignal.timeout(60_000) });
    const port = await freePort();
    server = spawn(driverPath, ['--host=127.0.0.1', `--port=${port}`], {
      stdio: 'ignore',
      // Xvfb has no graphics card, and compositing without one is slow.
      env: { ...process.env, ...env, DISPLAY: `:${String(display).trim()}`, GDK_BACKEND: 'x11', WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    });
    const address = `http://127.0.0.1:${port}`;
    await vi.waitFor(() => fetch(`${address}/status`), { timeout: 30_000 });
    const driver = await openSession(address, {});
    return { ...driver, close: () => driver.close().finally(stop) };
  } catch (error) {
    stop();
    throw error;
  }
}

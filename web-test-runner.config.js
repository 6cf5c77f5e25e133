import { chromeLauncher } from '@web/test-runner';
import {
  emulateMediaPlugin, sendKeysPlugin, sendMousePlugin, setViewportPlugin,
} from '@web/test-runner-commands/plugins';
import { findBrowser } from './test/support/browser.js';

export default {
  files: 'test/browser/**/*.test.js',
  hostname: '127.0.0.1',
  nodeResolve: true,
  // Focus and real key presses need the page in front.
  concurrency: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 60_000,
  testFramework: { config: { timeout: 20_000 } },
  plugins: [sendKeysPlugin(), sendMousePlugin(), setViewportPlugin(), emulateMediaPlugin()],
  browsers: [chromeLauncher({ launchOptions: await findBrowser() })],
};

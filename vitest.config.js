import { defineConfig } from 'vitest/config';

const project = (name, options) => ({ test: { name, include: [`test/${name}/**/*.test.js`], ...options } });
const withBrowser = { testTimeout: 60_000, hookTimeout: 120_000 };
const visitorsIn = (browser) => (
  project(`visitors-${browser}`, { ...withBrowser, include: ['test/visitors/*.test.js'], provide: { browser } })
);

export default defineConfig({
  test: {
    // A test's browser and servers are processes of their own, so more workers than this only compete.
    maxWorkers: 2,
    projects: [
      project('unit', { testTimeout: 30_000, hookTimeout: 60_000 }),
      project('e2e', withBrowser),
      ...['chromium', 'chromium-de', 'firefox', 'webkit'].map(visitorsIn),
      project('conformance', withBrowser),
    ],
  },
});

import { defineConfig } from 'vitest/config';

const project = (name, options) => ({ test: { name, include: [`test/${name}/**/*.test.js`], ...options } });
const withBrowser = { testTimeout: 60_000, hookTimeout: 120_000, fileParallelism: false };

export default defineConfig({
  test: {
    projects: [
      project('unit', { testTimeout: 30_000, hookTimeout: 60_000 }),
      project('e2e', withBrowser),
      project('firefox', withBrowser),
      project('conformance', withBrowser),
    ],
  },
});

// One cold visit to one renderer's page.
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import type { Browser, CDPSession, Page } from 'playwright-core';
import { planFor, type Plan } from './plan.ts';
import type { Renderer, Site } from './renderers/renderer.ts';
import { serve, type Served } from './server.ts';
import { EMAIL, type Workload } from './workloads.ts';

export interface Case {
  workload: Workload;
  renderer: Renderer;
}

export interface Visit extends Pick<Served, 'requests' | 'submissions'> {
  page: Page;
  devtools: CDPSession;
  site: Site;
  plan: Plan;
  /** Leaves the blank page for the form's, and waits only for the probe to start. */
  open: () => Promise<void>;
  /** Calls a method of the page's probe. */
  probe: (method: string, argument?: unknown) => Promise<unknown>;
  /** False for the page itself and for its furniture. */
  isCounted: (path: string) => boolean;
}

/** As a classic script, which runs before the rest of the page is read. */
function bundle(path: string): string {
  const entryPoints = [fileURLToPath(new URL(path, import.meta.url))];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, write: false, minifyWhitespace: true });
  return outputFiles.map(({ text }) => text).join('');
}

const PROBE = bundle('page/probe.js');
const PHONE_PROBE = bundle('page/phone-probe.js');
const BLANK = '<!doctype html><html lang="en"><head><title>Benchmark</title><link rel="icon" href="data:,">';
const DESKTOP = { viewport: { width: 1280, height: 800 } };
const PHONE = { viewport: { width: 412, height: 823 }, deviceScaleFactor: 1.75, isMobile: true, hasTouch: true };
const START_UP_MS = 300;

function pagesOf(site: Site, { controls }: Plan, script: string): Record<string, string> {
  const { head, body, furniture, nameAttribute, errorSelector } = site;
  const settings = { controls, nameAttribute, errorSelector, email: EMAIL };
  const probe = `<script>${script} startProbe(${JSON.stringify(settings)});</script>`;
  return { ...furniture, '/blank.html': BLANK, '/index.html': `${BLANK}${probe}${head}</head><body>${body}</body>` };
}

/** Rejects at a page's first uncaught error, failed request or request to another origin. */
const firstFault = (page: Page, origin: string): Promise<never> => new Promise((_, reject) => {
  page.on('pageerror', reject);
  page.on('request', (request) => {
    if (!request.url().startsWith(`${origin}/`)) reject(new Error(`It asked another origin for ${request.url()}.`));
  });
  page.on('response', (response) => {
    if (!response.ok()) reject(new Error(`${response.url()} answered ${response.status()}.`));
  });
});

export async function visit<Result>(
  browser: Browser,
  { workload, renderer }: Case,
  act: (visit: Visit) => Promise<Result>,
): Promise<Result> {
  const isPhone = workload.task === 'phone';
  const site = renderer.build(workload.form);
  const plan = planFor(workload.form);
  const pages = pagesOf(site, plan, isPhone ? PHONE_PROBE : PROBE);
  const data = Object.entries(site.data).map(([path, value]) => [path, JSON.stringify(value)] as const);
  const server = await serve(site.root, { ...pages, ...site.files, ...Object.fromEntries(data) }, isPhone);
  // The phone's server signs its own certificate.
  const context = await browser.newContext(isPhone ? { ...PHONE, ignoreHTTPSErrors: true } : DESKTOP);
  try {
    const page = await context.newPage();
    // Starting the page's process is no part of any renderer's time.
    await page.goto(`${server.origin}/blank.html`);
    await setTimeout(START_UP_MS);
    const devtools = await context.newCDPSession(page);
    return await Promise.race([firstFault(page, server.origin), act({
      page,
      devtools,
      site,
      plan,
      requests: server.requests,
      submissions: server.submissions,
      isCounted: (path) => !(path in pages),
      // The protocol itself, since Playwright would compile its own large script in the page while the clock runs.
      async probe(method, argument) {
        const expression = `probe.${method}(${JSON.stringify(argument ?? null)})`;
        const { result, exceptionDetails } = await devtools
          .send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true });
        if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
        return result.value as unknown;
      },
      async open() {
        await page.goto(`${server.origin}/index.html?rum=off`, { waitUntil: 'commit' });
        while (!(await devtools.send('Runtime.evaluate', { expression: '!!window.probe' })).result.value) {
          await setTimeout(20);
        }
      },
    })]);
  } finally {
    await context.close();
    await server.close();
  }
}

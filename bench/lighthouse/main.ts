import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { chromium } from 'playwright-core';
import { findBrowser } from '../../test/support/browser.js';
import { startPreview } from '../../tools/preview/server.ts';
import { ROOT } from '../support/folders.ts';
import { namesOption, runsOption } from '../support/options.ts';
import { describeSetup, saveResults } from '../support/output.ts';
import { audit } from './audit.ts';
import { startFront } from './front.ts';
import { report, type Page } from './report.ts';

const options = new Command('npm run bench:lighthouse --')
  .description('Runs mobile Lighthouse on the sample site.')
  .addOption(runsOption())
  .addOption(namesOption('--pages', ['/', '/loan', '/gallery']))
  .parse()
  .opts<{ runs: number; pages: string[] }>();

const scratch = await mkdtemp(join(tmpdir(), 'formwork-lighthouse-'));
const profile = join(scratch, 'profile');
const launch = await findBrowser();
const args = [...launch.args, '--remote-debugging-port=0'];
const context = await chromium.launchPersistentContext(profile, { ...launch, args, viewport: null });
const folders = { root: ROOT, content: join(ROOT, 'content'), data: join(scratch, 'data') };
const preview = await startPreview({ ...folders, port: 0 });
const front = await startFront(preview.url);
try {
  const setup = await describeSetup(context.browser()?.version() ?? 'of unknown version', ['lighthouse']);
  const port = parseInt(await readFile(join(profile, 'DevToolsActivePort'), 'utf8'));
  const pages = options.pages.map((path): Page => ({ path, runs: [] }));
  // Run 0 counts for nothing: it has every page rendered, picture resized and file compressed, as a CDN holds them.
  for (let run = 0; run <= options.runs; run += 1) {
    for (const { path, runs } of pages) {
      console.error(`${run ? `Run ${run} of ${options.runs}` : 'Warming up'}, ${path}`);
      const result = await audit(front.url + path, port);
      if (run) runs.push(result);
    }
  }
  await saveResults('lighthouse.json', { setup, pages });
  console.log(`${setup}\nServed from loopback over HTTP/1.1. As on aem.live, text is compressed with brotli `
    + `and there is no live reload. Medians. Runs: ${options.runs}.\n${report(pages)}`);
} finally {
  await context.close();
  await front.close();
  await preview.close();
  await rm(scratch, { recursive: true });
}

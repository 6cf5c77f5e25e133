// One browser and one preview server for all the cases. The Vitest project says which browser.
import { cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, inject } from 'vitest';
import { startPreview } from '../../tools/preview/server.ts';
import { formTable, inLanguage } from '../support/form-pages.js';
import { readSubmissions, ROOT } from '../support/site.js';
import { BROWSERS } from './drivers/index.js';
import { BLANK, startRecorder } from './recorder.js';
import { visitorOf } from './visitor.js';

export const browser = { name: inject('browser'), ...BROWSERS[inject('browser')] };

let folder;
let preview;
let recorder;
let driver;
let pages = 0;

beforeAll(async () => {
  driver = await browser.launch();
  folder = await mkdtemp(join(tmpdir(), 'formwork-visitors-'));
  await cp(join(ROOT, 'content'), join(folder, 'content'), { recursive: true });
  preview = await startPreview({ root: ROOT, content: join(folder, 'content'), data: join(folder, 'data'), port: 0 });
  recorder = await startRecorder(preview.url);
});

afterAll(async () => {
  await driver?.close();
  recorder?.close();
  await preview?.close();
  if (folder) await rm(folder, { recursive: true });
});

// The tab is shared, and a form keeps its answers there as its page is left.
beforeEach(async () => {
  await driver.goto(recorder.url + BLANK);
  await driver.evaluate(() => sessionStorage.clear());
  Object.assign(recorder, { posts: [], errors: [], refusal: undefined });
});

afterEach(() => {
  expect(recorder.errors.join('\n'), 'uncaught errors in the page').toBe('');
});

/** Adds a document to the site, and gives its path. */
export async function publish(text, { under = '', extension = 'md' } = {}) {
  pages += 1;
  const path = `${under}/case-${pages}`;
  await writeFile(join(folder, 'content', `${path}.${extension}`), text);
  return extension === 'md' ? path : `${path}.${extension}`;
}

export async function visit(path) {
  const visitor = visitorOf(driver, recorder);
  await driver.goto(recorder.url + path);
  await visitor.waitForPage();
  return visitor;
}

export const openPage = async (markdown, lang = 'en') => visit(await publish(inLanguage(lang, `# A case\n\n${markdown}`)));

export const openForm = (rows, lang) => openPage(formTable(rows), lang);

export const stored = async (form) => (await readSubmissions(join(folder, 'data'), form)).map(({ data }) => data);

/** Skips a case, with the reason, where the browser cannot be given real IME input. */
export function needIme({ skip }) {
  skip(!driver.ime, 'WebDriver has no command for an input method; only Chromium\'s own protocol has');
}

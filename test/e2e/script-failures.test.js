import { describe, expect, it } from 'vitest';
import { LOADING_FORMS, table } from '../support/loading-forms.js';
import { axeViolations, useSite } from '../support/site.js';

const UNAVAILABLE = 'This form is not available. Please try again later.';
const FORM = table('Type | Label', 'email | Raw cell', 'submit | Send');
const STYLED = '| Section Metadata | |\n| --- | --- |\n| Style | highlight |\n';

const site = useSite({
  ...LOADING_FORMS,
  'page.md': `# Contact\n\nWrite to us.\n\n${FORM}\n---\n\nLater text.\n\n${STYLED}`,
  'french.md': `${FORM}\n| Metadata | |\n| --- | --- |\n| html-lang | fr |\n`,
  'in-fragment.md': '[Form](/fragments/form)',
  'fragments/form.md': FORM,
  'in-tabs.md': '| Tabs | |\n| --- | --- |\n| One | <table><tr><td>Form</td></tr><tr><td>Raw cell</td></tr></table> |\n',
});

const abort = (route) => route.abort();
const answer = (body) => (route) => route.fulfill({ contentType: 'text/javascript', body });

/** Opens a page with one script broken, and does not expect it to finish loading. */
const openBroken = (path, script, handle, options) => site.open(path, {
  isBroken: true, prepare: (page) => page.route(`**/${script}`, handle), ...options,
});

/** The lines that a visitor reads, with what the stylesheet puts in the form's place. */
const linesOf = (page) => () => page.locator('main').evaluate((main) => [
  ...main.checkVisibility() ? main.innerText.split('\n') : [],
  ...[...main.querySelectorAll('.form')].map((form) => /^"(.*)"$/.exec(getComputedStyle(form, '::before').content)?.[1]),
].filter(Boolean));

const WHOLE_PAGE = ['Contact', 'Write to us.', UNAVAILABLE, 'Later text.'];

describe('a visitor sees the page, and a message where the form would be', () => {
  it.each([
    ['form.js does not come', 'form/form.js', abort],
    ['form.js is cut short', 'form/form.js', answer('export default (')],
    ['nothing of the block comes', 'blocks/form/*', abort],
    ['the loader does not come', 'scripts/scripts.js', abort],
    ['its library does not come', 'scripts/aem.js', abort],
    ['the loader is cut short', 'scripts/scripts.js', answer('import {')],
    ['the loader throws midway', 'scripts/aem.js', async (route) => {
      const library = await (await route.fetch()).text();
      await answer(library.replace('function decorateBlocks(main) {', '$& throw new Error("A bug");'))(route);
    }],
  ])('when %s', async (_, script, handle) => {
    const page = await openBroken('/page', script, handle);
    await expect.poll(linesOf(page)).toEqual(WHOLE_PAGE);
    expect(await axeViolations(page)).toEqual([]);
  });

  it('when the loader is very late, and then gets the form after all', async () => {
    const waiting = [];
    const page = await openBroken('/page', 'scripts/scripts.js', (route) => waiting.push(route));
    await expect.poll(linesOf(page), { timeout: 20_000 }).toEqual(WHOLE_PAGE);
    await waiting[0].continue();
    await expect.poll(linesOf(page)).toEqual(['Contact', 'Write to us.', 'Raw cell', 'Send', 'Later text.']);
  });

  it('in the page\'s language', async () => {
    const page = await openBroken('/french', 'scripts/scripts.js', abort);
    await expect.poll(linesOf(page)).toEqual(['Ce formulaire n’est pas disponible. Veuillez réessayer plus tard.']);
  });

  it.each([
    ['/in-fragment', [UNAVAILABLE]],
    ['/in-tabs', ['One', UNAVAILABLE]],
  ])('at %s', async (path, lines) => {
    await expect.poll(linesOf(await openBroken(path, 'form/form.js', abort))).toEqual(lines);
  });

  it('with scripts switched off', async () => {
    const page = await site.open('/page', { isBroken: true, javaScriptEnabled: false });
    await expect.poll(async () => (await linesOf(page)()).sort()).toEqual(WHOLE_PAGE.toSorted());
  });

  it.each(['parts/rules.js', 'components/file.js'])('when %s does not come', async (script) => {
    const page = await openBroken('/steps', script, abort);
    expect(await page.locator('.form-message').textContent()).toBe(UNAVAILABLE);
    expect(await page.locator('.form form').count()).toBe(0);
  });
});

describe('a script of another build', () => {
  async function restamp(route) {
    const script = await (await route.fetch()).text();
    await answer(script.replace(/interfaceDigest="\w+"/, 'interfaceDigest="other"'))(route);
  }

  it('is refused in plain words, and both are fetched afresh for the next load', async () => {
    const refreshed = [];
    const page = await site.open('/steps', {
      async prepare(opened) {
        opened.on('request', (request) => request.resourceType() === 'fetch' && refreshed.push(request.url().replace(/.*\//, '')));
        await opened.route('**/parts/rules.js', restamp);
      },
    });
    expect(await page.locator('.form-message').textContent()).toBe(UNAVAILABLE);
    await page.locator('.form-problems').getByText('parts/rules.js and form.js are from different builds').waitFor();
    expect(refreshed).toEqual(expect.arrayContaining(['form.js', 'rules.js']));
  });

  it('leaves the plain fields in place of a component that the form can do without', async () => {
    const page = await site.open('/steps', { prepare: (opened) => opened.route('**/components/wizard.js', restamp) });
    expect(await page.locator('.form-problems li').allTextContents()).toEqual([expect.stringContaining('wizard')]);
    await page.getByRole('button', { name: 'Submit' }).click();
    await page.locator('.success-message').waitFor();
  });
});

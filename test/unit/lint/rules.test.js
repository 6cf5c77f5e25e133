// Through the project's own configuration, so that a rule that is not switched on fails too.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import stylelint from 'stylelint';
import typescript from 'typescript-eslint';
import { describe, expect, it } from 'vitest';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

// The samples are on no disk, so they have no types.
const eslint = new ESLint({ cwd: ROOT, overrideConfig: typescript.configs.disableTypeChecked });

async function lintScript(path, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: join(ROOT, path) });
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return messages.map(({ ruleId }) => ruleId).filter((rule) => rule.startsWith('eds/'));
}

async function lintStyles(path, code) {
  const { results: [{ warnings }] } = await stylelint.lint({ code, codeFilename: join(ROOT, path), cwd: ROOT });
  return warnings.filter(({ rule }) => rule.startsWith('eds/')).map(({ text }) => text);
}

describe.each(['ts', 'js'])('a block in .%s', (extension) => {
  const lint = (code) => lintScript(`blocks/promo/promo.${extension}`, code);

  it.each([
    "div.classList.add('big', 'promo-wrapper')",
    "div?.classList.toggle('promo-container', isOn)",
    "div.classList.replace('a', 'section')",
    "div.className = 'big block'",
    "div.className += ' default-content-wrapper'",
    "div.className = isOn ? 'a' : 'promo-wrapper'",
    "div.setAttribute('class', `promo-container ${more}`)",
    "create('div', { class: 'promo-wrapper' })",
    "Object.assign(div, { className: 'section' })",
    "const NAME = 'promo'; div.classList.add(`${NAME}-wrapper`)",
    "div.className = block.dataset.blockName + '-container'",
    'div.innerHTML = `<p>${text}</p><div id="a" class="big promo-wrapper">`',
    "div.insertAdjacentHTML('beforeend', '<div class=section>')",
  ])('may not assign a reserved class: %s', async (code) => {
    expect(await lint(code)).toEqual(['eds/no-reserved-class']);
  });

  it.each([
    "document.querySelector('.promo')",
    "document.querySelectorAll('main div.promo.block > div')",
    "document.querySelector('.other, :is(.promo-wrapper)')",
    "window.document.body.querySelector('[data-block-name=\"promo\"]')",
    "block.ownerDocument.getElementsByClassName('block promo')",
    "const SELF = '.promo'; document.querySelector(`${SELF} a[href=\"${href}\"]`)",
  ])('may not look for itself in the document: %s', async (code) => {
    expect(await lint(code)).toEqual(['eds/no-document-query-for-block']);
  });

  it.each([
    "div.classList.add('promo-body', 'promo-image-wrapper', 'button-wrapper', 'promo-section')",
    "div.classList.remove('section'); div.classList.contains('promo-wrapper')",
    "div.classList.replace('block', 'a'); div.classList.add(`${kind}-wrapper`, `${kind}section`)",
    "div.setAttribute('role', 'section'); div.style.display = 'block'; names.add('block')",
    "document.createElement('section'); div.innerHTML = '<section data-class=\"block\" class=\"promo-body\">'",
    "block.querySelector('.promo'); block.closest('.section')",
    "document.querySelector('main h2:not(.promo *)'); document.querySelector('.promotion, [href=\".promo\"]')",
    "document.querySelector('(('); document.querySelector(selector); document.querySelector()",
  ])('may do this: %s', async (code) => expect(await lint(code)).toEqual([]));

  it('is checked in its other files, and nothing outside blocks/ is', async () => {
    const code = "document.querySelector('.promo').className = 'section'";
    expect(await lintScript(`blocks/promo/parts/view.${extension}`, code)).toHaveLength(2);
    expect(await lintScript(`scripts/promo.${extension}`, code)).toEqual([]);
  });
});

it('sees through TypeScript\'s assertions', async () => {
  expect(await lintScript('blocks/promo/promo.ts', `
    div.className = 'section' as string;
    (document.body as HTMLElement).querySelector<HTMLElement>('.promo');
    block.ownerDocument!.querySelector('.promo');
  `)).toEqual(['eds/no-reserved-class', 'eds/no-document-query-for-block', 'eds/no-document-query-for-block']);
});

it.each([
  ['section', 1], ['block', 1], ['button', 1], ['section-metadata', 1], ['hero-wrapper', 1], ['form-container', 1],
  ['sections', 0], ['container', 0], ['wrapper-list', 0],
])('finds in the name %s %i fault, in each kind of file', async (name, count) => {
  const path = `blocks/${name}/${name}`;
  const found = await Promise.all([lintScript(`${path}.ts`, ''), lintScript(`${path}.js`, ''), lintStyles(`${path}.css`, 'a {}')]);
  expect(found.map(({ length }) => length)).toEqual([count, count, count]);
});

describe('a block\'s stylesheet', () => {
  const lint = (code) => lintStyles('blocks/promo/promo.css', code);

  it.each([
    ['.promo-wrapper {}', '".promo-wrapper" is the page loader\'s'],
    ['.promo a, main .promo-container h2 {}', '".promo-container"'],
    ['@media (width > 1px) { :is(.a, .promo-wrapper) {} }', '".promo-wrapper"'],
    ['.section {}', 'every ".section"'],
    ['main .section:has(.promo)::before {}', 'every ".section"'],
    ['.block.dark {}', 'every ".block"'],
    ['.promo + .block {}', 'every ".block"'],
    ['main { .default-content-wrapper {} }', 'every ".default-content-wrapper"'],
  ])('may not have %s', async (code, message) => {
    expect(await lint(code)).toEqual([expect.stringContaining(message)]);
  });

  it.each([
    '.promo.block, .block.promo.dark {}',
    '.section.dark .promo {}',
    '.promo .section > .default-content-wrapper {}',
    '.promo { &.block {} .section {} @media print { > .section {} } }',
    '.promo .promo-image-wrapper, .promo .button-wrapper, .promo section {}',
    'a[href=".promo-wrapper"], p:not(.section) {}',
    '@keyframes promo { 12.5% {} }',
  ])('may have %s', async (code) => expect(await lint(code)).toEqual([]));

  it('may keep the selectors of the block that it is a version of', async () => {
    expect(await lintStyles('blocks/promo-next/promo-next.css', '.promo.block {}')).toEqual([]);
  });

  it('leaves the theme free to style sections', async () => {
    expect(await lintStyles('styles/styles.css', '.section, .promo-wrapper {}')).toEqual([]);
  });
});

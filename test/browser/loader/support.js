export const FIXTURES = '/test/browser/loader/fixtures';
export const PICTURE = '<picture><img loading="lazy" alt="" src="/favicon.svg" width="32" height="32"></picture>';

const NAV = `
  <div><p><a href="/"><span class="icon icon-logo"></span>Brand</a></p></div>
  <div><ul>
    <li><a href="/page">Here</a></li>
    <li>Examples <ul><li><a href="/one">One</a></li><li><a href="#end">End</a></li></ul></li>
    <li><p><a href="/docs">Docs</a></p><ul><li><a href="/docs/api">API</a></li></ul></li>
  </ul></div>
  <div><p><em><a href="/join">Join</a></em></p></div>`;
const FOOTER = '<div><ul><li><a href="/terms">Terms</a></li></ul></div><div><p>Small print</p></div>';

const siteHead = await (await fetch('/head.html')).text();
const mounted = [];

/** The markup of a block's table. */
export function table(classes, ...rows) {
  const markup = rows.map((cells) => `<div>${cells.map((cell) => `<div>${cell}</div>`).join('')}</div>`);
  return `<div class="${classes}">${markup.join('')}</div>`;
}

/** Puts markup into a `main` on the test's own page. */
export function mount(html) {
  const main = document.body.appendChild(document.createElement('main'));
  main.innerHTML = html;
  mounted.push(main);
  return main;
}

export function cleanUp() {
  for (const element of mounted.splice(0)) element.remove();
}

/** Waits for a condition. The runner's own time limit ends a wait that is in vain. */
export async function until(condition) {
  while (!condition()) await new Promise(requestAnimationFrame);
  return condition();
}

export async function openFrame(src, width = 1200) {
  const frame = Object.assign(document.createElement('iframe'), { src, width, height: 560 });
  mounted.push(document.body.appendChild(frame));
  await new Promise((resolve) => frame.addEventListener('load', resolve, { once: true }));
  return frame.contentWindow;
}

/**
 * Starts a page with the site's real head.html in a frame.
 * `documents` maps a path to its markup or to a promise of it; `prepare` gets the window before any script runs.
 */
export async function startPage(main, { url = '/page', html = '', head = '', documents, width, prepare } = {}) {
  const window = await openFrame(`${FIXTURES}/blank.html`, width);
  const { document } = window;
  const served = { '/nav': NAV, '/footer': FOOTER, ...documents };
  const page = {
    window,
    document,
    fetched: [],
    errors: [],
    find: (selector) => document.querySelector(selector),
    texts: (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent.trim()),
    loaded: () => until(() => ['header', 'footer'].every((name) => page.find(`.${name}[data-block-status=loaded]`))),
  };
  document.open();
  window.history.replaceState(null, '', url);
  window.console.error = (_, error) => page.errors.push(error.message);
  window.fetch = async (path) => {
    page.fetched.push(path);
    const body = await served[path.replace(/\.plain\.html$/, '')];
    if (body instanceof Error) throw body;
    return new Response(body, { status: body == null ? 404 : 200 });
  };
  prepare?.(window);
  document.write(`<!DOCTYPE html><html ${html}><head><title>Test</title>${siteHead}${head}</head>
    <body><header></header><main>${main}</main><footer></footer></body></html>`);
  document.close();
  return page;
}

export async function openPage(main, options) {
  const page = await startPage(main, options);
  await page.loaded();
  return page;
}

/** Imports a module of the site into a page, under that page's policy. */
export function importInto({ window, document }, path) {
  return new Promise((resolve) => {
    window.receive = resolve;
    const text = `import('${path}').then((module) => receive(module));`;
    document.head.append(Object.assign(document.createElement('script'), { nonce: 'aem', text }));
  });
}

export async function findViolations(page) {
  const { loadScript } = await importInto(page, '/scripts/aem.js');
  await loadScript('/node_modules/axe-core/axe.min.js');
  const { violations } = await page.window.axe.run({ preload: false });
  return [...violations].flatMap(({ id, nodes }) => [...nodes].map(({ html }) => `${id}: ${html}`));
}

import { sendKeys } from '@web/test-runner-commands';
import { openPage } from '../loader/support.js';

export { cleanUp, findViolations, importInto, PICTURE, table, until } from '../loader/support.js';

export const RTL = { html: 'lang="ar"' };

export const link = (href, text = href) => `<a href="${href}">${text}</a>`;

export const placeholders = (words) => ({ '/placeholders.json': Object.entries(words).map(([Key, Text]) => ({ Key, Text })) });

export async function press(...keys) {
  for (const key of keys) await sendKeys({ press: key });
}

/** Answers for rows as the platform does, 1,000 at a time. Anything else is sent as it is. */
function serveSheets(window, sheets, requests) {
  const { fetch } = window;
  window.fetch = async (address) => {
    const { pathname, search, searchParams } = new URL(address, location.href);
    if (!pathname.endsWith('.json')) return fetch(address);
    requests.push(pathname + search);
    const rows = sheets[pathname];
    if (!Array.isArray(rows)) return rows ? Response.json(rows) : new Response('', { status: 404 });
    const offset = Number(searchParams.get('offset'));
    const data = rows.slice(offset, offset + Number(searchParams.get('limit') ?? 1000));
    return Response.json({ total: rows.length, offset, limit: data.length, data });
  };
}

/** Opens a page of one section. `sheets` maps a path to its rows. */
export async function open(content, { sheets = {}, prepare, ...options } = {}) {
  const requests = [];
  const page = await openPage(`<div>${content}</div>`, {
    ...options,
    prepare(window) {
      serveSheets(window, sheets, requests);
      prepare?.(window);
    },
  });
  const all = (selector) => [...page.document.querySelectorAll(selector)];
  return {
    ...page,
    requests,
    all,
    shown: (selector) => all(selector).filter((element) => element.checkVisibility()).map(({ textContent }) => textContent.trim()),
    focused: () => page.document.activeElement.ariaLabel ?? page.document.activeElement.textContent.trim(),
    enter(selector, value, type = 'input') {
      Object.assign(page.find(selector), { value }).dispatchEvent(new page.window.Event(type));
    },
  };
}

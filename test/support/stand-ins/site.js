import { Answer, startStandIn } from './server.js';

const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const toCell = (text) => escape(text.trim()).replace(/^\[(.*)\]\((.*)\)$/, '<a href="$2">$1</a>');
const toRow = (row) => `<div>${row.split('|').map((cell) => `<div>${toCell(cell)}</div>`).join('')}</div>`;

/** A form block as the platform serves it. A row has | between its cells, and a cell may be a [link](/address). */
export const formBlock = (...rows) => `<div class="form">${rows.map(toRow).join('')}</div>`;

export const pageOf = (blocks, metadata = {}) => {
  const head = Object.entries(metadata).map(([name, content]) => `<meta name="${name}" content="${content}">`).join('');
  return `<!DOCTYPE html><html><head>${head}</head><body><main><div>${[blocks].flat().join('')}</div></main></body></html>`;
};

export const formPage = (...rows) => pageOf(formBlock(...rows));

/** A published site. `files` holds text, JSON or an Answer by path, and may be changed. */
export async function startSite(files) {
  const site = await startStandIn(({ path, query }) => {
    const file = site.outage ?? files[`${path}?${query}`] ?? files[path] ?? new Answer(404);
    return file instanceof Answer ? file : new Answer(200, file);
  });
  return Object.assign(site, { files });
}

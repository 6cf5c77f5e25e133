import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { JSDOM } from 'jsdom';
import { onTestFinished } from 'vitest';
import { startPreview } from '../../../tools/preview/server.ts';
import { makeFolder, writeFiles } from '../content/fixtures.js';

const POLICY = `<meta http-equiv="Content-Security-Policy" move-to-http-header="true"
  content="script-src 'nonce-aem' 'strict-dynamic'; require-trusted-types-for 'script'">`;

export const CODE = {
  '.hlxignore': '*.md\n*.ts\n/content/\n/private/\n',
  'head.html': `${POLICY}<script nonce="aem" type="module" src="/scripts/scripts.js"></script>`,
  '404.html': `<!DOCTYPE html><html><head>${POLICY}<script nonce="aem"></script></head><body>Lost</body></html>`,
  'scripts/scripts.js': 'document.body.dataset.script = "first";',
};

/** Previews a site that has these files, named from its root, until the test ends. */
export async function previewOf(files, { data = '.formwork' } = {}) {
  const root = await makeFolder({ ...CODE, 'content/.keep': '', ...files });
  const warnings = [];
  const options = { root, content: join(root, 'content'), data: join(root, data), warn: (line) => warnings.push(line) };
  let preview = await startPreview({ ...options, port: 0 });
  onTestFinished(() => preview.close());
  const { url } = preview;
  const { port } = new URL(url);
  const get = (path, init) => fetch(url + path, { redirect: 'manual', ...init });
  return {
    root,
    url,
    warnings,
    get,
    write: (changed) => writeFiles(root, changed),
    status: async (path) => (await get(path)).status,
    text: async (path) => (await get(path)).text(),
    json: async (path) => (await get(path)).json(),
    page: async (path) => new JSDOM(await (await get(path)).text(), { url: url + path }).window.document,
    /** Sends the path and headers as given, which fetch would not. */
    raw: (path, headers) => new Promise((resolve, reject) => {
      request({ host: '127.0.0.1', port, path, headers }, async (response) => {
        resolve({ status: response.statusCode, body: await text(response) });
      }).on('error', reject).end();
    }),
    async restart() {
      await preview.close();
      preview = await startPreview({ ...options, port: Number(port) });
    },
  };
}

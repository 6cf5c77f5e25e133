import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CORPUS, hasCorpus } from '../support/corpus.js';

const SITE_FILE = /\.(js|css|svg|html)$|^\/$/;

export const readCorpus = (path) => readFileSync(join(CORPUS, path), 'utf8');

export const listCorpus = (folder) => hasCorpus ? readdirSync(join(CORPUS, folder)).map((name) => `${folder}/${name}`) : [];

/**
 * Opens a page whose form links to a corpus file, which is read in place.
 * Posts are answered and collected in `posts`; nothing leaves this machine.
 */
export async function openCorpusForm(site, path) {
  const posts = [];
  const opened = await site.open('/', {
    prepare: (fresh, origin) => fresh.route((url) => url.origin !== origin || !SITE_FILE.test(url.pathname), (route) => {
      const request = route.request();
      const isForm = request.url().includes('/form.json');
      if (request.method() !== 'POST') return route.fulfill(isForm ? { body: readCorpus(path) } : { status: 404 });
      posts.push(request);
      return route.fulfill({ json: {}, headers: { 'access-control-allow-origin': '*' } });
    }),
  });
  return Object.assign(opened, { posts });
}

// As text, since the test runner would rewrite an import in a function.
export const formData = (page) => page.evaluate(`import('/blocks/form/form.js')
  .then(({ getForm }) => getForm(document.querySelector('.form')))
  .then((form) => form.getData())`);

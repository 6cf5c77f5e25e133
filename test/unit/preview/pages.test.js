import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { makeDocx } from '../../support/docx.js';
import { makePng } from '../content/fixtures.js';
import { CODE, previewOf } from './site.js';

const meta = (page, name) => [...page.querySelectorAll(`meta[name="${name}"]`)].map(({ content }) => content).join();
const cellsOf = (block) => [...block.children].map((row) => [...row.children].map((cell) => cell.textContent.trim()));

const MARKDOWN = `# Contact

---

+----------------------+
| Form (Wide)          |
+------+---------------+
| text | First name    |
+------+---------------+

+----------------------+
| Section Metadata     |
+-------+--------------+
| Style | dark         |
+-------+--------------+

+----------------------+
| Metadata             |
+--------+-------------+
| Author | Press       |
+--------+-------------+
`;
const DIVS = `<div><h1>Contact</h1></div>

<div>
  <div class="form wide">
    <div><div>text</div>

      <div>First name</div></div>
  </div>
  <!-- A note -->
  <div class="section-metadata"><div><div>Style</div><div>dark</div></div></div>
  <div class="metadata">
    <div>
      <div>Author</div>
      <div>Press</div>
    </div>
  </div>
</div>`;
const TABLES = `<head><meta name="author" content="Press"></head><h1>Contact</h1><hr>
<table><tr><td colspan="2">Form (Wide)</td></tr><tr><td>text</td><td>First name</td></tr></table>
<table><tr><td>Section Metadata</td></tr><tr><td>Style</td><td>dark</td></tr></table>`;

describe('a page', () => {
  it.each([
    ['Word', 'docx', () => makeDocx(MARKDOWN)],
    ['Markdown', 'md', () => MARKDOWN],
    ['Markdown from Notepad', 'md', () => iconv.encode(MARKDOWN.replaceAll('\n', '\r\n'), 'utf-16', { addBOM: true })],
    ['an HTML fragment', 'html', () => DIVS],
    ['an HTML document', 'html', () => `<body><header></header><main>${DIVS}</main><footer></footer></body>`],
    ['HTML tables', 'html', () => TABLES],
  ])('has the same sections, blocks and metadata from %s', async (_, extension, make) => {
    const site = await previewOf({ [`content/Contact Us.${extension}`]: await make() });
    const page = await site.page('/contact-us');
    expect([page.title, meta(page, 'author')]).toEqual(['Contact', 'Press']);
    const sections = [...page.querySelectorAll('main > div')];
    expect(sections.map(({ children }) => [...children].map((child) => child.className || child.id)))
      .toEqual([['contact'], ['form wide', 'section-metadata']]);
    expect(cellsOf(page.querySelector('.form'))).toEqual([['text', 'First name']]);
    expect(site.warnings).toEqual([]);
  });

  it('keeps the blank lines of code in HTML, and takes no script from it', async () => {
    const code = '{\n\n    "a": "*b* &lt;"\n}';
    const site = await previewOf({ 'content/a.html': `<pre><code>${code}</code></pre><script>alert(1)</script>` });
    const main = (await site.page('/a')).querySelector('main');
    expect(main.querySelector('div > pre').textContent).toBe(code.replace('&lt;', '<'));
    expect(main.querySelector('script')).toBeNull();
  });

  it('is read in the encoding that its HTML declares', async () => {
    const html = iconv.encode('<meta charset="windows-1251"><h1>Привет</h1>', 'windows-1251');
    expect((await (await previewOf({ 'content/a.html': html })).page('/a')).title).toBe('Привет');
  });

  it('has the addresses that the platform gives it, and no others', async () => {
    const site = await previewOf({ 'content/index.md': '# Home', 'content/a/index.md': '# A', 'content/b.html': 'B' });
    const found = ['/', '/index.plain.html', '/a/', '/a/index.plain.html', '/b', '/b.plain.html', '/b?x=1'];
    const missing = ['/index', '/a', '/b/', '/B', '/b.html', '/index.md', '/a//', '/.plain.html', '/a/.plain.html'];
    const statuses = await Promise.all([...found, ...missing].map(async (path) => [path, await site.status(path)]));
    expect(statuses).toEqual([...found.map((path) => [path, 200]), ...missing.map((path) => [path, 404])]);
  });

  it('is only its sections as .plain.html', async () => {
    const site = await previewOf({ 'content/a.md': '# A' });
    expect((await site.text('/a.plain.html')).replace(/\n\s*/g, '')).toBe('<div><h1 id="a">A</h1></div>');
  });

  it('follows its file and head.html at once', async () => {
    const site = await previewOf({ 'content/a.md': '# One' });
    expect((await site.page('/a')).title).toBe('One');
    await site.write({ 'content/a.md': '# Two', 'head.html': '<meta name="x" content="y">' });
    const page = await site.page('/a');
    expect([page.title, meta(page, 'x')]).toEqual(['Two', 'y']);
    await rm(join(site.root, 'content/a.md'));
    expect(await site.status('/a')).toBe(404);
  });

  it('keeps every cell of a pipe table with a short title row, and warns once', async () => {
    const site = await previewOf({ 'content/a.md': '# A\n\n| Form |\n|-|\n| text | A \\| B | `a\\|b` | x_y*z |\n' });
    await site.page('/a');
    expect(cellsOf((await site.page('/a')).querySelector('.form'))).toEqual([['text', 'A | B', 'a|b', 'x_y*z']]);
    expect(site.warnings).toEqual([expect.stringMatching(/^a\.md: .* line 3 has 1 of 4 columns/)]);
  });

  it('is otherwise the same when its Markdown has to be rewritten', async () => {
    const sample = '![](/a.png) _a_ **b** ~~c~~ [d][e] [Label] :icon: <b>f</b> a@b.example &amp; 1 \\* 2 < 3 `^\\d+$`';
    const line = `+${'-'.repeat(402)}+`;
    const cell = (content) => `| ${content.padEnd(400)} |`;
    const text = [
      sample,
      `1. ${sample}\n2. Next`,
      `| Table |\n| - |\n| ${sample} \`a\\|b\` |`,
      [line, cell('Cards'), line, cell('word '.repeat(60)), cell(''), cell(`- ${sample} \`a|b\``), line].join('\n'),
      '[e]: /e "E"',
    ].join('\n\n');
    const site = await previewOf({
      'content/a.md': text, 'content/b.md': text.replaceAll('/a.png', '/b.png'), 'content/b.png': await makePng(1, 1),
    });
    const withoutImages = async (path, selector) => {
      const main = (await site.page(path)).querySelector('main');
      const images = main.querySelectorAll(selector);
      for (const image of images) image.remove();
      return [images.length, main.innerHTML.replace(/\s+/g, ' ').replace(/ ?([<>]) ?/g, '$1')];
    };
    const [count, html] = await withoutImages('/a', 'img');
    expect(count).toBe(4);
    expect(await withoutImages('/b', 'picture')).toEqual([count, html]);
  });
});

describe('the content security policy', () => {
  it.each(['/a', '/missing', '/404.html'])('of %s is a header with a new nonce that each script has', async (path) => {
    const site = await previewOf({ 'content/a.md': '# A' });
    const [first, second] = [await site.get(path), await site.get(path)];
    const nonceOf = ({ headers }) => /'nonce-(.+?)'/.exec(headers.get('content-security-policy'))[1];
    expect(nonceOf(first)).not.toBe(nonceOf(second));
    expect((await first.text()).match(/(?<=<script[^>]* nonce=")[^"]+/g)).toEqual([nonceOf(first), nonceOf(first)]);
  });

  it('may stay in the page', async () => {
    const head = CODE['head.html'].replace('move-to-http-header="true"', '');
    const page = await (await previewOf({ 'content/a.md': '# A', 'head.html': head })).page('/a');
    expect(page.querySelector('[http-equiv]').content)
      .toContain(page.querySelector('[src^="/__formwork/"]').getAttribute('nonce'));
  });
});

describe('metadata', () => {
  it('comes from the sheet, where later rows win, and the document wins over those', async () => {
    const site = await previewOf({
      'content/metadata.csv': 'URL,Theme,Author\n/**,light,Site\n/blog/**,dark,\n',
      'content/a.md': '# A',
      'content/blog/b.md': MARKDOWN,
    });
    const [a, b] = [await site.page('/a'), await site.page('/blog/b')];
    expect([a, b].map((page) => [meta(page, 'theme'), meta(page, 'author')]))
      .toEqual([['light', 'Site'], ['dark', 'Press']]);
  });

  it('names the preview as the form endpoint unless it names another', async () => {
    const site = await previewOf({
      'content/a.md': '| Metadata | |\n|-|-|\n| Description | Ends with \\</head> |',
      'content/b.md': '| Metadata | |\n|-|-|\n| Form Endpoint | /elsewhere |',
    });
    const page = await site.page('/a');
    expect([meta(page, 'form-endpoint'), meta(page, 'description')]).toEqual(['/api/forms{path}', 'Ends with </head>']);
    expect(meta(await site.page('/b'), 'form-endpoint')).toBe('/elsewhere');
  });
});

describe('a file that cannot be read', () => {
  const brokenXml = zipSync({ 'word/document.xml': strToU8('<w:document><w:body>') });

  it.each([
    ['A & <b>.docx', '/a-b', 'not a document', /is no Word document/],
    ['a.docx', '/a', '', /empty/],
    ['a.docx', '/a', brokenXml, /damaged/],
    ['a.md', '/a', 'x'.repeat(5 * 1024 * 1024 + 1), /over 5 MB/],
    ['a.html', '/a', '<span>'.repeat(20_000), /nested too deeply/],
    ['a.csv', '/a.json', 'a,b\n1,"2', /Line 2/],
    ['a.png', '/a.png?width=10', 'not an image', /image format/],
  ].map(([name, path, content, cause]) => ({ name, path, content, cause })))(
    '$name gives an error page that matches $cause',
    async ({ name, path, content, cause }) => {
      const site = await previewOf({ [`content/${name}`]: content, 'content/ok.md': '# Fine' });
      const page = await site.page(path);
      expect(page.querySelector('h1').textContent).toBe(`${name} cannot be shown`);
      expect(page.querySelector('p').textContent).toMatch(cause);
      expect([await site.status(path), await site.status('/ok')]).toEqual([500, 200]);
    },
  );

  it('spares the pages when it is the metadata or redirects sheet', async () => {
    const site = await previewOf({ 'content/metadata.xlsx': 'x', 'content/redirects.json': '{', 'content/a.md': 'A' });
    expect(await site.status('/a')).toBe(200);
    expect(site.warnings.map((line) => line.split(':')[0])).toEqual(['redirects.json', 'metadata.xlsx']);
  });
});

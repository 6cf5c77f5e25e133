import { expect } from 'chai';
import { cleanUp, link, open, press, table, until } from './support.js';

const INDEX = '/query-index.json';
const numbered = (count) => Array.from({ length: count }, (_, index) => ({ path: `/blog/${index}`, title: `Post ${index}` }));

afterEach(cleanUp);

describe('search', () => {
  const PAGES = [
    { path: '/menu', title: 'Menu', description: 'At the café <img src=x> all day' },
    { path: '/cafe', title: 'Café hours' },
    { path: 'javascript:void 0', title: 'Cafe script' },
    { path: '/draft', title: 'Cafe draft', robots: 'noindex, follow' },
    { path: '/cafe/nav', title: '' },
    null,
  ];

  async function search(page, query) {
    const before = page.texts('.search-status')[0];
    page.enter('input', query);
    await until(() => page.texts('.search-status')[0] !== before);
    return page.texts('.search-status, .search-result-title');
  }

  it('fetches on demand, ranks titles first, and marks matches as text', async () => {
    const page = await open(table('search'), { sheets: { [INDEX]: PAGES } });
    expect(page.requests).not.to.include(INDEX);
    expect(await search(page, 'CAFE')).to.eql(['2 results', 'Café hours', 'Menu']);
    expect([page.texts('mark'), page.all('main img')]).to.eql([['Café', 'café'], []]);
    expect(await search(page, 'day <img')).to.eql(['1 result', 'Menu']);
    expect(await search(page, '.*')).to.eql(['No results.']);
    expect(await search(page, ' ')).to.eql(['']);
    expect(page.requests.filter((path) => path === INDEX)).to.have.length(1);
  });

  it('starts from the address, reads past row 1,000, and shows more on request', async () => {
    const page = await open(table('search', [link('/big.json')]), { url: '/page?q=post+210', sheets: { '/big.json': numbered(2200) } });
    expect([page.texts('.search-status'), page.all('main li').length]).to.eql([['12 results'], 10]);
    page.find('main button').click();
    expect([page.focused(), page.shown('main button')]).to.eql(['Post 2108', []]);
    await search(page, '2199');
    expect(await until(() => page.window.location.search.includes('2199') && page.window.location.search)).to.equal('?q=2199');
  });

  it('says when the index is out of reach, and tries again', async () => {
    const sheets = {};
    const page = await open(table('search'), { sheets });
    expect(await search(page, 'menu')).to.eql(['Search is not available. Try again in a moment.']);
    sheets[INDEX] = PAGES;
    expect(await search(page, 'menu')).to.eql(['1 result', 'Menu']);
  });
});

describe('blog-list', () => {
  const sheets = {
    [INDEX]: [
      { path: '/blog/', title: 'Blog' },
      { path: '/blogroll', title: 'Not a post' },
      { path: '/blog/e', title: 'E <b>', date: 'soon', image: 'javascript:void 0' },
      { path: '/blog/a', title: 'A', date: '46023', tags: '["Tea","Cake"]', image: '/default-meta-image.png?width=1200' },
      { path: '/blog/b', title: 'B', date: 'March 5, 2026', tags: 'tea' },
      { path: '/blog/c', title: 'C', lastModified: 1_770_000_000, tags: ['Cake'], description: 'Crème' },
      { path: '/blog/d', title: 'D', date: '2025-12-31', image: '/favicon.svg' },
    ],
  };
  const LIST = table('blog-list', ['Page size', '2']);
  const titles = (page) => page.texts('.blog-list-title');

  it('lists a folder from new to old, whatever form the dates take', async () => {
    const page = await open(table('blog-list'), { sheets });
    expect(titles(page)).to.eql(['B', 'C', 'A', 'D', 'E <b>']);
    expect(page.texts('time')).to.eql(['March 5, 2026', 'February 2, 2026', 'January 1, 2026', 'December 31, 2025']);
    expect([page.all('main img').length, page.shown('.blog-list-pager')]).to.eql([1, []]);
  });

  it('pages, and starts again when the visitor sorts or filters', async () => {
    const page = await open(LIST, { sheets });
    page.find('.blog-list-pager > :last-child').focus();
    await press('Enter');
    expect([titles(page), page.focused()]).to.eql([['A', 'D'], 'Posts 3 to 4 of 5']);
    page.enter('label:last-child select', 'oldest', 'change');
    expect(titles(page)).to.eql(['D', 'A']);
    page.enter('select', 'Cake', 'change');
    expect(titles(page)).to.eql(['A', 'C']);
    page.enter('input', 'creme');
    expect(titles(page)).to.eql(['C']);
    page.enter('input', 'coffee');
    expect(page.texts('.blog-list-status')).to.eql(['No posts found.']);
    expect(page.window.location.search).to.equal('?blog-list-sort=oldest&blog-list-tag=Cake&blog-list-query=coffee');
  });

  it('restores each list from the address, and mends what is out of range', async () => {
    const url = '/page?blog-list-page=99&blog-list-tag=gone&blog-list-2-sort=title';
    expect(titles(await open(LIST + LIST, { sheets, url }))).to.eql(['E <b>', 'A', 'B']);
  });

  it('takes a tag and an order from its author', async () => {
    const page = await open(table('blog-list plain', ['Folder', 'blog'], ['Tag', 'TEA'], ['Sort', 'Oldest first']), { sheets });
    expect([titles(page), page.all('main :is(input, select, button)')]).to.eql([['A', 'B'], []]);
  });

  it('says when the index is missing', async () => {
    const page = await open(LIST);
    expect(page.texts('[data-block-error]')).to.eql(['The posts could not be loaded.']);
  });
});

describe('random-quote', () => {
  it('shows each quotation before any repeats, and none twice running', async () => {
    const rows = [{ Quote: '<b>A', Author: 'One', Source: 'Book' }, { quote: 'B' }, { Text: 'C', Source: 'Play' }, { Author: 'None' }];
    const page = await open(table('random-quote'), { sheets: { '/quotes.json': rows } });
    const seen = Array.from({ length: 60 }, () => {
      const [text] = page.texts('figure');
      page.find('main button').click();
      return text;
    });
    expect(seen.slice(0, 3)).to.have.members(['<b>AOne, Book', 'B', 'CPlay']);
    expect(seen.filter((text, index) => text === seen[index - 1])).to.eql([]);
  });

  for (const [name, sheet] of [
    ['a workbook of several sheets', { ':names': ['a', 'b'], a: { total: 1, data: [{ Quote: 'Only' }] }, b: { data: [] } }],
    ['a file that ignores the offset', { total: 5000, offset: 0, data: [{ Quote: 'Only' }] }],
  ]) {
    it(`reads ${name}`, async () => {
      const page = await open(table('random-quote', ['/own.json']), { sheets: { '/own.json': sheet } });
      expect(page.texts('.random-quote')).to.eql(['Only']);
    });
  }

  for (const [name, sheet] of [['missing', undefined], ['empty', []], ['no sheet', { hello: 1 }]]) {
    it(`says when its source is ${name}`, async () => {
      const page = await open(table('random-quote'), { sheets: { '/quotes.json': sheet } });
      expect(page.texts('[data-block-error]')).to.eql(['The quotations could not be loaded.']);
    });
  }
});

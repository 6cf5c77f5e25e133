import { expect } from 'chai';
import { answerConsent, forgetVisitor, meta } from '../../support/visitor.js';
import { cleanUp, importInto, openPage, table, until } from './support.js';

const KEY = 'formwork-profile';
const MINUTE = 60_000;
const FORM = table('form', ['Field type', 'Label'], ['text', 'Name'], ['submit', 'Send']);

const section = (audience, content = `<p>${audience}</p>`) => `<div>${content}${table('section-metadata', ['Audience', audience])}</div>`;
const stored = () => JSON.parse(localStorage.getItem(KEY));
const store = (profile) => localStorage.setItem(KEY, JSON.stringify({ seenAt: Date.now(), paths: [], ...profile }));
const scriptsOf = ({ window }) => window.performance.getEntriesByType('resource').map(({ name }) => name.split('/').at(-1));

/** Of sections for these audiences, those that the visitor sees. */
async function shown(audiences, options) {
  const page = await openPage(audiences.map((audience) => section(audience)).join(''), options);
  const texts = page.texts('main .section');
  cleanUp();
  return texts;
}

describe('audiences', () => {
  afterEach(() => {
    cleanUp();
    forgetVisitor();
  });

  it('cost a page that has none no request', async () => {
    const page = await openPage('<div><p>All</p></div>');
    await importInto(page, '/scripts/delayed.js');
    expect(scriptsOf(page).filter((name) => /^[a-z-]+\.js$/.test(name)))
      .to.have.members(['scripts.js', 'aem.js', 'header.js', 'footer.js', 'fragment.js', 'delayed.js']);
  });

  for (const [width, size] of [[599, 'mobile'], [600, 'tablet'], [899, 'tablet'], [900, 'desktop']]) {
    it(`take ${width} pixels for ${size}`, async () => {
      expect(await shown(['mobile', 'tablet', 'desktop'], { width })).to.eql([size]);
    });
  }

  it('read the query, and combine conditions', async () => {
    const fitting = ['query c=Big Sale', 'Query: flag', 'not query other', 'mobile, query flag', 'mobile or desktop', 'Desktop and new'];
    const others = ['query c=big', 'query other', 'not query flag', 'mobile and query flag'];
    expect(await shown([...fitting, ...others], { url: '/page?c=big+sale&flag' })).to.eql(fitting);
  });

  it('show a mistaken section to nobody, and say what is wrong', async () => {
    const errors = [];
    const prepare = (window) => (window.console.error = (message) => errors.push(message));
    const mistakes = ['retruning', 'not constructor', 'query', 'desktop only'];
    expect(await shown([...mistakes, ''], { prepare })).to.eql(['']);
    expect(errors.map((message) => /"(.*)" is no audience/.exec(message)[1])).to.eql(mistakes);
  });

  it('never show or load a section for others, and keep the numbers of later forms', async () => {
    let wasShown = false;
    let posted;
    const prepare = (window) => new window.MutationObserver(() => {
      wasShown ||= Boolean(window.document.querySelector('#secret')?.checkVisibility());
    }).observe(window.document, { subtree: true, attributes: true });
    const tabs = table('tabs', ['Tab', '<table><tr><td>Form (wide)</td></tr></table>']);
    const withheld = `<p id="secret">Secret</p>${table('gone')}${FORM}${tabs}`;
    const head = meta({ 'form-endpoint': '/api/forms{path}' });
    const page = await openPage(`${section('mobile', withheld)}<div>${FORM}</div>`, { head, prepare });
    const { fetch } = page.window;
    page.window.fetch = async (address, options) => (options?.method === 'POST' ? new Response(posted = String(address)) : fetch(address));
    page.find('form button').click();
    expect([await until(() => posted), wasShown, page.errors]).to.eql([`${location.origin}/api/forms/page?form=3`, false, []]);
  });

  it('know a returning visitor after a pause of 30 minutes, for that whole visit, and for 90 days', async () => {
    answerConsent('granted');
    const seen = [];
    for (const pause of [undefined, 29, 31, 1, 91 * 24 * 60]) {
      if (pause) store({ ...stored(), seenAt: Date.now() - pause * MINUTE });
      seen.push(...await shown(['new', 'returning']));
    }
    expect(seen).to.eql(['new', 'new', 'returning', 'returning', 'new']);
  });

  it('draw interests from pages that ask to be recorded', async () => {
    answerConsent('granted');
    for (const url of ['/blog/a?email=a', '/blog/', '/blog/a', '/shopping']) {
      await importInto(await openPage('', { url, head: meta({ audiences: 'on' }) }), '/scripts/delayed.js');
      await until(() => stored()?.paths[0] === url.split('?')[0]);
    }
    expect(stored().paths).to.eql(['/shopping', '/blog/a', '/blog/']);
    const fitting = ['interest /blog', 'interest: Blog/ 2', 'interest /shopping'];
    expect(await shown([...fitting, 'interest /blog 3', 'interest /shop', 'interest /page'])).to.eql(fitting);
  });

  it('keep the last 50 paths, each cut to 200 characters', async () => {
    answerConsent('granted');
    store({ paths: Array.from({ length: 50 }, (_, index) => `/${index}`) });
    await shown(['new'], { url: `/${'a'.repeat(300)}` });
    const { paths } = stored();
    expect([paths.length, paths[0].length, paths.at(-1)]).to.eql([50, 200, '/48']);
  });

  it('have a profile only while there is consent', async () => {
    store({ isReturning: true });
    const page = await openPage(section('new') + section('returning'));
    expect([page.texts('main .section'), stored(), document.cookie]).to.eql([['new'], null, '']);
    const { setConsent } = await importInto(page, '/scripts/consent.js');
    setConsent(true);
    expect(stored()).to.deep.include({ isReturning: false, paths: ['/page'] });
    setConsent(false);
    expect(stored()).to.equal(null);
  });

  it('take a visitor for new when storage is damaged or refused', async () => {
    answerConsent('granted');
    localStorage.setItem(KEY, '{"seenAt":');
    expect(await shown(['new', 'returning'])).to.eql(['new']);
    const prepare = (window) => Object.defineProperty(window, 'localStorage', { get: () => window.refused() });
    store({ isReturning: true });
    expect(await shown(['new', 'returning'], { prepare })).to.eql(['new']);
  });
});

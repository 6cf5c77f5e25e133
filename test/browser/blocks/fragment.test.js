import { expect } from 'chai';
import { cleanUp, importInto, openPage, table } from '../loader/support.js';

const link = (path) => `<p><a href="${path}">${path}</a></p>`;
const documents = {
  '/fragments/note': `<div><p>Note</p>${table('section-metadata', ['Style', 'highlight'])}</div><div><p>More</p></div>`,
  '/fragments/outer': `<div><p>Outer</p>${link('/fragments/note')}</div>`,
  '/fragments/ping': `<div><p>Ping</p>${link('/fragments/pong')}</div>`,
  '/fragments/pong': `<div><p>Pong</p>${link('/fragments/ping')}</div>`,
  '/fragments/offline': new Error('Offline'),
  '/fragments/broken': `<div>${table('gone')}</div>`,
  '/shop/index': `<div><picture><source srcset="./media_1.png?width=750"><img loading="lazy" src="./media_1.png">
    </picture><p><a href="./media_2.mp4">src="./media_3.png"</a></p></div>`,
};
const open = (content) => openPage(`<div>${content}</div>`, { documents });

afterEach(cleanUp);

describe('fragment', () => {
  for (const [name, content] of [
    ['a table with a link', table('fragment', ['<a href="/fragments/note#top">Note</a>'])],
    ['a table with a path', table('fragment', ['\n/fragments/note\n'])],
    ['a lone link to /fragments/', link('/fragments/note')],
    ['a lone link in another block', table('hero', [link('/fragments/note')])],
  ]) {
    it(`shows the document named by ${name}`, async () => {
      const page = await open(content);
      expect(page.texts('.fragment > .section')).to.eql(['Note', 'More']);
      expect(page.find('.fragment > .highlight').checkVisibility()).to.equal(true);
    });
  }

  it('leaves links in a sentence, and links to other sites', async () => {
    const page = await open(`<p>See <a href="/fragments/note">this</a></p>${link('https://example.com/fragments/a')}`);
    expect([page.texts('.fragment'), page.texts('main a').length]).to.eql([[], 2]);
  });

  it('nests, and may appear twice', async () => {
    const page = await open(link('/fragments/outer') + link('/fragments/note'));
    expect([page.texts('main p'), page.errors]).to.eql([['Outer', 'Note', 'More', 'Note', 'More'], []]);
  });

  it('stops where it would include itself', async () => {
    const page = await open(link('/fragments/ping'));
    expect(page.texts('main p')).to.eql(['Ping', 'Pong', '/fragments/ping']);
    expect(page.errors).to.eql([`${location.origin}/fragments/ping includes itself`]);
  });

  it('keeps its link when the document is missing', async () => {
    const page = await open(link('/fragments/gone'));
    expect(page.texts('[data-block-error] a')).to.eql(['/fragments/gone']);
    expect(page.errors).to.eql([`Could not load ${location.origin}/fragments/gone`]);
  });
});

describe('loadFragment', () => {
  let page;
  let loadFragment;

  beforeEach(async () => {
    page = await open('');
    ({ loadFragment } = await importInto(page, '/blocks/fragment/fragment.js'));
  });

  it('gives a detached main of loaded sections, also as a callback of map', async () => {
    const [main] = await Promise.all(['/fragments/note'].map(loadFragment));
    expect([main.localName, main.isConnected]).to.eql(['main', false]);
    expect([...main.children].map(({ dataset }) => `${dataset.fragmentPath} ${dataset.sectionStatus}`))
      .to.eql(['/fragments/note loaded', '/fragments/note loaded']);
  });

  it('names the document on each section before its blocks load', async () => {
    const { prototype } = page.window.EventTarget;
    const paths = new Set();
    // The fragment is still detached, so its events cannot be heard from the page.
    prototype.dispatchEvent = function listen({ type }) {
      if (type === 'block:error') paths.add(this.closest('.section').dataset.fragmentPath);
    };
    await loadFragment('/fragments/broken');
    expect([...paths]).to.eql(['/fragments/broken']);
  });

  it('points media at the fragment\'s folder, and leaves text alone', async () => {
    const main = await loadFragment('/shop/');
    const [source, image, video] = main.querySelectorAll('source, img, a');
    expect([source.srcset, image.src, video.href])
      .to.eql(['media_1.png?width=750', 'media_1.png', 'media_2.mp4'].map((name) => `${location.origin}/shop/${name}`));
    expect(video.textContent).to.equal('src="./media_3.png"');
  });

  it('gives null for a document that is missing, out of reach or not named', async () => {
    for (const path of ['/gone', '/fragments/offline', '', undefined]) expect(await loadFragment(path)).to.equal(null);
  });
});

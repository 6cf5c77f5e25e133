import { sendMouse, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { cleanUp, findViolations, openPage, startPage, until } from '../loader/support.js';
import { press } from './support.js';

const MAIN = '<div><h1>Title</h1><p><a href="/first">First</a></p><h2 id="end">End</h2></div>';

async function click({ window }, element) {
  const frame = window.frameElement.getBoundingClientRect();
  const { x, y, width, height } = element.getBoundingClientRect();
  await sendMouse({ type: 'click', position: [frame.x + x + width / 2, frame.y + y + height / 2].map(Math.round) });
}

const focused = ({ document: { activeElement } }) => activeElement.ariaLabel?.trim() ?? activeElement.textContent;
const shownLinks = ({ document }) => [...document.querySelectorAll('nav a')]
  .filter((link) => link.checkVisibility())
  .map((link) => link.textContent);

describe('header', () => {
  before(() => setViewport({ width: 1280, height: 800 }));
  afterEach(cleanUp);

  it('starts with a link that skips to the content', async () => {
    const page = await openPage(MAIN);
    page.window.focus();
    await press('Tab');
    expect(focused(page)).to.equal('Skip to content');
    await press('Enter', 'Tab');
    expect(focused(page)).to.equal('First');
  });

  it('marks the link to the current page', async () => {
    const page = await openPage(MAIN, { url: '/page?from=mail' });
    expect(page.texts('[aria-current=page]')).to.eql(['Here']);
  });

  it('takes its document and its words from metadata', async () => {
    const page = await openPage(MAIN, {
      head: `<meta name="nav" content="/de/nav"><meta name="menu-label" content="Menü">
        <meta name="skip-label" content="Zum Inhalt">`,
      documents: { '/de/nav': '<div><p>Marke</p></div><div><ul><li><a href="/de/">Start</a></li></ul></div>' },
    });
    expect(page.texts('header a')).to.eql(['Zum Inhalt', 'Start']);
    expect(page.find('nav > button').ariaLabel).to.equal('Menü');
  });

  for (const [name, nav] of [['arrives', '<div><p>Brand</p></div>'], ['is missing', null]]) {
    it(`does not move the page when its document ${name}`, async () => {
      let release;
      const page = await startPage(MAIN, { documents: { '/nav': new Promise((resolve) => (release = resolve)) } });
      await until(() => page.fetched.includes('/nav.plain.html'));
      const { top } = page.find('h1').getBoundingClientRect();
      release(nav);
      await page.loaded();
      expect(page.find('h1').getBoundingClientRect().top).to.equal(top);
      expect(page.errors).to.eql(nav ? [] : ['Could not load /nav']);
    });
  }

  describe('on a wide screen', () => {
    const BAR = ['Brand', 'Here', 'Docs', 'Join'];
    let page;

    beforeEach(async () => {
      page = await openPage(MAIN);
    });

    it('is walked in order, past closed drop-downs', async () => {
      page.find('nav a').focus();
      const stops = [];
      while (focused(page) !== 'First') {
        stops.push(`${page.document.activeElement.localName} ${focused(page)}`);
        await press('Tab');
      }
      expect(stops).to.eql(['a Brand', 'a Here', 'button Examples', 'a Docs', 'button Docs', 'a Join']);
    });

    it('opens a drop-down with Enter, and returns to its button on Escape', async () => {
      page.find('li > button').focus();
      await press('Enter', 'Tab');
      expect(focused(page)).to.equal('One');
      expect(await findViolations(page)).to.eql([]);
      await press('Escape');
      expect([focused(page), shownLinks(page)]).to.eql(['Examples', BAR]);
    });

    it('closes a drop-down when focus moves on', async () => {
      page.find('li > button').focus();
      await press('Space', 'Tab', 'Tab');
      expect(focused(page)).to.equal('End');
      await press('Tab');
      expect([focused(page), shownLinks(page)]).to.eql(['Docs', BAR]);
    });

    it('opens a drop-down below its label on a click, and closes it on another', async () => {
      const item = page.find('li:has(> button)');
      await click(page, item);
      expect(shownLinks(page)).to.include('One');
      const [label, list] = [item, item.lastElementChild].map((element) => element.getBoundingClientRect());
      expect([list.top - label.bottom, label.left - list.left].map((gap) => gap >= 0 && gap < 30)).to.eql([true, true]);
      for (const element of [item, page.find('h2')]) {
        item.lastElementChild.togglePopover(true);
        await click(page, element);
        expect(shownLinks(page)).to.eql(BAR);
      }
    });
  });

  describe('on a phone', () => {
    let page;

    beforeEach(async () => {
      page = await openPage(MAIN, { width: 375 });
      expect(shownLinks(page)).to.eql(['Brand']);
      page.find('nav > button').focus();
      await press('Enter');
    });

    it('opens a menu with every link', async () => {
      expect(shownLinks(page)).to.eql(['Brand', 'Here', 'One', 'End', 'Docs', 'API', 'Join']);
      expect(await findViolations(page)).to.eql([]);
    });

    it('closes on Escape and returns to the button', async () => {
      await press('Tab', 'Escape');
      expect([focused(page), shownLinks(page)]).to.eql(['Menu', ['Brand']]);
    });

    it('closes when focus leaves it', async () => {
      page.find('nav .button').focus();
      await press('Tab');
      expect([focused(page), shownLinks(page)]).to.eql(['First', ['Brand']]);
    });

    it('closes after a link within the page', async () => {
      const followed = new Promise((resolve) => page.window.addEventListener('hashchange', resolve));
      await click(page, page.find('[href="#end"]'));
      await followed;
      expect(shownLinks(page)).to.eql(['Brand']);
    });
  });
});

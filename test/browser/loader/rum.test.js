import { expect } from 'chai';
import { cleanUp, importInto, openPage, table, until } from './support.js';

/** Opens a page on which chance always picks the view, and which keeps its beacons. */
async function openWatchedPage(url, main = '') {
  const pings = [];
  const page = await openPage(main, {
    url,
    prepare(window) {
      window.Math.random = () => 0.001;
      window.RUM_BASE = location.origin;
      window.navigator.sendBeacon = (address, body) => pings.push({ address: String(address), ...JSON.parse(body) });
    },
  });
  return { ...page, pings, ...await importInto(page, '/scripts/aem.js') };
}

describe('sampleRUM', () => {
  afterEach(cleanUp);

  it('does not sample a local view, but still announces checkpoints', async () => {
    const { window, document, sampleRUM, pings } = await openWatchedPage('/page');
    const details = [];
    document.addEventListener('rum', ({ detail }) => details.push(detail));
    sampleRUM('click', { source: '.a' });
    expect(details).to.eql([{ checkpoint: 'click', data: { source: '.a' } }]);
    expect([window.hlx.rum.isSelected, pings]).to.eql([false, []]);
  });

  it('sends with ?rum=on, leaving out the query string and unknown data', async () => {
    const { sampleRUM, pings } = await openWatchedPage('/page?rum=on&email=a');
    sampleRUM('click', { source: '.a', target: '/b', email: 'a' });
    await until(() => pings.length === 2);
    const { origin } = location;
    expect(pings.map(({ checkpoint }) => checkpoint)).to.eql(['top', 'click']);
    expect(pings[1]).to.include({ address: `${origin}/.rum/1`, referer: `${origin}/page`, source: '.a', target: '/b' });
    expect(pings[1]).to.include({ weight: 1, id: pings[0].id }).and.not.have.property('email');
  });

  it('reports failed blocks and uncaught errors', async () => {
    const { window, pings } = await openWatchedPage('/page?rum=on', `<div>${table('gone')}</div>`);
    await until(() => pings.some(({ source }) => source === '/blocks/gone/gone'));
    window.dispatchEvent(new ErrorEvent('error', { filename: '/a.js', lineno: 3, message: 'Oops' }));
    expect(pings.at(-1)).to.include({ checkpoint: 'error', source: '/a.js:3', target: 'Oops' });
  });

  it('adds the enhancer, and hands checkpoints to the collector that it installs', async () => {
    const { window, find, sampleRUM } = await openWatchedPage('/page?rum=on');
    const script = await until(() => find('script[src*="helix-rum-enhancer"]'));
    expect(new URL(script.src).origin).to.equal(location.origin);
    const collected = new Promise((resolve) => (window.hlx.rum.collector = resolve));
    sampleRUM('search');
    expect(await collected).to.equal('search');
  });
});

import { emulateMedia } from '@web/test-runner-commands';
import { expect } from 'chai';
import { cleanUp, link, open, PICTURE, press, RTL, table, until } from './support.js';

const CAROUSEL = table('carousel', [PICTURE, link('/a', 'A')], [PICTURE, link('/b', 'B')], ['', link('/c', 'C')]);

const active = (page) => page.texts('.carousel-slide:not([inert])').join();
function isInView(page) {
  const [slide, track] = ['.carousel-slide:not([inert])', '.carousel-slides'].map((part) => page.find(part).getBoundingClientRect());
  return Math.abs(slide.left - track.left) < 3;
}

describe('carousel', () => {
  before(() => emulateMedia({ reducedMotion: 'reduce' }));
  after(() => emulateMedia({ reducedMotion: 'no-preference' }));
  afterEach(cleanUp);

  it('steps with its buttons, wraps, says where it is and leaves another alone', async () => {
    const page = await open(CAROUSEL + CAROUSEL);
    const seen = ['.slide-prev', '.slide-next', '.carousel-slide-indicator:nth-child(2)'].map((selector) => {
      page.find(selector).click();
      return [active(page), isInView(page)];
    });
    expect(seen).to.eql([['C,A', true], ['A,A', true], ['B,A', true]]);
    expect(page.texts('[role=status]')).to.eql(['Slide 2 of 3', '']);
    expect(page.find('.carousel [aria-current=true]').ariaLabel).to.equal('Slide 2 of 3');
  });

  for (const [direction, options, forward] of [['left to right', {}, 'ArrowRight'], ['right to left', RTL, 'ArrowLeft']]) {
    it(`follows the keys from ${direction}, and tabs to the slide in view alone`, async () => {
      const page = await open(CAROUSEL, options);
      page.find('.carousel-slides').focus();
      await press('End', forward, forward, 'Tab');
      expect([page.focused(), isInView(page)]).to.eql(['B', true]);
      await press('Tab');
      expect(page.focused()).to.equal('Previous slide');
    });
  }

  it('follows a swipe', async () => {
    const page = await open(CAROUSEL);
    page.find('.carousel-slides').scrollLeft = 9999;
    await until(() => active(page) !== 'A');
    expect([active(page), page.find('.carousel').dataset.activeSlide]).to.eql(['C', '2']);
  });

  it('has no controls for one slide', async () => {
    const page = await open(table('carousel', [PICTURE, 'A']));
    expect([active(page), page.all('main button')]).to.eql(['A', []]);
  });
});

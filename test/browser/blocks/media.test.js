import { emulateMedia } from '@web/test-runner-commands';
import { expect } from 'chai';
import { findSource } from '../../../blocks/embed/embed.js';
import { cleanUp, link, open, PICTURE, table, until } from './support.js';

const VIDEO = '/content/pictures/sunset.mp4';
const YOUTUBE = 'https://www.youtube-nocookie.com/embed';

afterEach(cleanUp);

describe('embed', () => {
  for (const [address, frame] of [
    ['https://www.youtube.com/watch?v=a_b-c&t=1m30s', `${YOUTUBE}/a_b-c?autoplay=1&start=90`],
    ['https://youtu.be/abc?t=5', `${YOUTUBE}/abc?autoplay=1&start=5`],
    ['https://m.youtube.com/shorts/abc', `${YOUTUBE}/abc?autoplay=1`],
    ['https://youtube.com/playlist?list=PL1', `${YOUTUBE}/videoseries?autoplay=1&list=PL1`],
    ['https://vimeo.com/123/ab12', 'https://player.vimeo.com/video/123?autoplay=1&dnt=1&h=ab12'],
    ['https://vimeo.com/channels/picks/123', 'https://player.vimeo.com/video/123?autoplay=1&dnt=1'],
    ['https://x.com/a/status/20', 'https://platform.twitter.com/embed/Tweet.html?id=20&dnt=true'],
    ['https://notyoutube.com/watch?v=a', 'https://notyoutube.com/watch?v=a'],
    ['http://example.com/', undefined],
  ]) {
    it(`finds the frame for ${address}`, () => expect(findSource(new URL(address))?.frame).to.equal(frame));
  }

  it('makes its frame only when asked, in the same room', async () => {
    const page = await open(table('embed', [PICTURE], [link('/favicon.svg', 'A map')]));
    const { offsetHeight } = page.find('.embed');
    expect([page.all('iframe'), page.texts('main button')]).to.eql([[], ['Show content: A map']]);
    page.find('main button').click();
    expect(page.document.activeElement).to.include({ localName: 'iframe', title: 'A map', src: `${location.origin}/favicon.svg` });
    expect(page.find('.embed').offsetHeight).to.equal(offsetHeight);
  });

  it('offers no frame for an address that is not a web page', async () => {
    const page = await open(table('embed', [link('javascript:void 0', 'Script')]) + table('video', [link('data:,a', 'Data')]));
    expect([page.all('main :is(button, video)'), page.texts('main .block')]).to.eql([[], ['Script', 'Data']]);
  });

  it('unloads a player when its tab is left', async () => {
    // This policy keeps the frame from leaving the machine.
    const head = '<meta http-equiv="Content-Security-Policy" content="frame-src \'none\'">';
    const embed = '<table><tr><td>Video</td></tr><tr><td>https://youtu.be/abc</td></tr></table>';
    const page = await open(table('tabs', ['A', embed], ['B', 'Other']), { head });
    page.find('.embed-placeholder').click();
    expect(page.find('iframe').src).to.equal(`${YOUTUBE}/abc?autoplay=1`);
    page.find('#tab-b').click();
    await until(() => !page.find('iframe'));
    expect(page.texts('.embed-placeholder')).to.eql(['Play video']);
  });
});

describe('video', () => {
  const nextFrame = () => new Promise(requestAnimationFrame);
  const AUTOPLAY = `${table('video autoplay', [link(VIDEO)])}<p style="height: 3000px">Long</p>`;

  afterEach(() => emulateMedia({ reducedMotion: 'no-preference' }));

  it('waits with a poster, a name and captions', async () => {
    const page = await open(table('video', [PICTURE], [link('/en.vtt', 'English')], [link(VIDEO, 'Sunset')]));
    expect(page.find('video')).to.include({
      src: location.origin + VIDEO, poster: `${location.origin}/favicon.svg`, ariaLabel: 'Sunset', readyState: 0, controls: true,
    });
    expect(page.find('track')).to.include({ kind: 'captions', label: 'English' });
  });

  it('plays silently while it is on screen', async () => {
    const page = await open(AUTOPLAY);
    const video = page.find('video');
    await until(() => !video.paused);
    expect(video).to.include({ muted: true, loop: true });
    page.window.scrollTo(0, 2000);
    await until(() => video.paused);
    page.window.scrollTo(0, 0);
    await until(() => !video.paused);
  });

  it('does not start under reduced motion', async () => {
    await emulateMedia({ reducedMotion: 'reduce' });
    const video = (await open(AUTOPLAY)).find('video');
    await nextFrame().then(nextFrame).then(nextFrame);
    expect(video.paused).to.equal(true);
  });

  it('offers a link when the file cannot be played', async () => {
    const page = await open(table('video autoplay', [link('/favicon.svg')]));
    expect((await until(() => page.find('.video-failure a'))).pathname).to.equal('/favicon.svg');
  });
});

import sharp from 'sharp';
import { expect, it } from 'vitest';
import { makeDocx } from '../../support/docx.js';
import { makePng } from '../content/fixtures.js';
import { previewOf } from './site.js';

const png = await makePng(900, 300);
const GRID = `+-------------------+
| Cards             |
+-------------------+
| ![Sea](../图.png)  |
+-------------------+`;

async function describeImage(response) {
  const { format, width, height } = await sharp(await response.arrayBuffer()).metadata();
  return [response.headers.get('content-type'), format, width, height];
}

async function imagePath(site, path) {
  return (await site.page(path)).querySelector('picture > img').src.slice(site.url.length);
}

it.each([
  ['a Word document', 'docx', () => makeDocx(`![Sea](data:image/png;base64,${png.toString('base64')})`)],
  ['Markdown', 'md', () => '![Sea](My%20Sea.png)'],
  ['a Markdown reference', 'md', () => '![Sea][sea]\n\n[sea]: </blog/My Sea.png>'],
  ['a grid table', 'md', () => GRID],
  ['HTML in Markdown', 'md', () => 'A <img alt="Sea" src="My Sea.png">'],
  ['an HTML picture', 'html', () => '<picture><source srcset="x.webp"><img alt="Sea" src="./My Sea.png"></picture>'],
])('an image in %s becomes a picture', async (_, extension, make) => {
  const site = await previewOf({
    [`content/blog/a.${extension}`]: await make(), 'content/blog/My Sea.png': png, 'content/图.png': png,
  });
  const pictures = (await site.page('/blog/a')).querySelectorAll('picture');
  expect(pictures).toHaveLength(1);
  expect(pictures[0].querySelector('img')).toMatchObject({ alt: 'Sea', width: 900, height: 300 });
  const path = await imagePath(site, '/blog/a');
  expect(path).toMatch(/^\/blog\/media_1[\da-f]{40}\.png\?width=750/);
  expect(await describeImage(await site.get(path))).toEqual(['image/png', 'png', 750, 250]);
});

it('an image gets a new address when it changes, and has it before its page is asked for', async () => {
  const site = await previewOf({ 'content/a.md': '![](a.png)', 'content/a.png': png });
  const before = await imagePath(site, '/a');
  await site.write({ 'content/a.png': await makePng(10, 10) });
  const after = await imagePath(site, '/a');
  expect(after).not.toBe(before);
  await site.restart();
  expect([(await site.raw(after)).status, (await site.raw(before)).status]).toEqual([200, 404]);
});

it('an image that is missing, damaged or outside the content stays as written, with a warning', async () => {
  const site = await previewOf({
    'content/a.md': '![](gone.png) ![](bad.png) ![](../private/a.png) ![](https://example.com/a.png)',
    'content/bad.png': 'x',
    'private/a.png': png,
  });
  expect([...(await site.page('/a')).images].map((image) => image.getAttribute('src')))
    .toEqual(['gone.png', 'bad.png', '../private/a.png', 'https://example.com/a.png']);
  expect(site.warnings.map((line) => /^a\.md: The image (\S+)/.exec(line)[1]).sort())
    .toEqual(['../private/a.png', 'bad.png', 'gone.png']);
});

it.each([
  ['', ['image/png', 'png', 900, 300]],
  ['?width=300&format=webply&optimize=medium', ['image/webp', 'webp', 300, 100]],
  ['?width=2000&format=pjpg', ['image/jpeg', 'jpeg', 900, 300]],
  ['?height=30', ['image/png', 'png', 90, 30]],
])('/a.png%s is %j', async (query, expected) => {
  const site = await previewOf({ 'content/a.png': png });
  expect(await describeImage(await site.get(`/a.png${query}`))).toEqual(expected);
});

it('a photograph that was taken on its side is turned upright', async () => {
  const site = await previewOf({
    'content/a.md': '![](a.jpg)', 'content/a.jpg': await sharp(png).withMetadata({ orientation: 6 }).jpeg().toBuffer(),
  });
  expect((await site.page('/a')).images[0]).toMatchObject({ width: 300, height: 900 });
  expect(await describeImage(await site.get(await imagePath(site, '/a')))).toEqual(['image/jpeg', 'jpeg', 300, 900]);
});

it.each(['width=0', 'width=-1', 'width=9000', 'width=x', 'format=exe', 'optimize=constructor'])(
  '?%s is refused',
  async (query) => {
    const response = await (await previewOf({ 'content/a.png': png })).get(`/a.png?${query}`);
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(query.split('=')[0])]);
  },
);

it('other media is served as it is, and in ranges', async () => {
  const site = await previewOf({ 'content/Tour.mp4': '0123456789', 'content/a.svg': '<svg/>' });
  const part = await site.get('/tour.mp4', { headers: { range: 'bytes=2-4' } });
  expect([part.status, part.headers.get('content-type'), await part.text()]).toEqual([206, 'video/mp4', '234']);
  expect(await site.text('/a.svg?width=750&format=webply')).toBe('<svg/>');
});

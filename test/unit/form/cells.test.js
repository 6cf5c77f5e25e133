// @vitest-environment jsdom
import { expect, it } from 'vitest';
import { readRows } from '../../../blocks/form/source/block-rows.ts';

function cellOf(html) {
  const block = document.createElement('div');
  block.innerHTML = `<div><div>${html}</div></div>`;
  return readRows(block)[0].cells[0];
}

it.each([
  ['\n  One\n  two&nbsp;\u200b', { text: 'One two' }],
  ['<p>One</p>\n<p>Two<br>Three</p>', { text: 'One\nTwo\nThree' }],
  ['<ul><li>a, b</li><li>c</li></ul>', { list: ['a, b', 'c'] }],
  ['<strong><a href="/a">A</a></strong> <a href="/b">B</a>', { links: ['/a', '/b'] }],
  ['See <a href="/a">A</a>', { links: [] }],
  ['<picture><img src="./media_1.png"></picture>', { text: '', links: ['./media_1.png'] }],
  ['<pre><code>{"a":  "b  c"}\n</code></pre>', { text: '{"a":  "b  c"}', isCode: true }],
])('reads %j', (html, cell) => {
  expect(cellOf(html)).toMatchObject(cell);
});

// @vitest-environment jsdom
import { expect, it } from 'vitest';
import { readRows } from '../../../blocks/form/source/block-rows.ts';
import { parsePage } from '../../../service/definitions/page.ts';

it.each([
  '\n  One\n  two\u200b &amp; &lt;three',
  '<p>One</p>\n<p>Two<br>Three</p>',
  '<ul><li>a, b</li><li><p>c</p></li></ul>',
  '<strong><a href="/a?b=1&amp;c">A</a></strong> <a href="/b">B</a>',
  'See <a href="/a">A</a>',
  '<picture><img src="./media_1.png"></picture>',
  '<pre><code>{"a":  "b  c"}\n</code></pre>',
  '<p>\\d<span class="icon icon-ab"></span>\\d</p>',
])('reads %j in Node as a browser does', (cell) => {
  const html = `<div class="form"><div><div>${cell}</div><div></div></div></div>`;
  document.body.innerHTML = html;
  expect(parsePage(html).forms).toEqual([readRows(document.querySelector('.form'))]);
});

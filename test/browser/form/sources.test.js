import { expect } from 'chai';
import {
  blockHtml, code, control, errorOf, expectAccessible, fill, mountTable, problemsOf, sent, serve, setMetadata, submit,
  SUBMIT, texts,
} from './support.js';

const FORM = { action: '/action', items: [{ name: 'a', label: { value: 'A' } }, SUBMIT] };
const link = (href) => `<p><a href="${href}">${href}</a></p>`;
const pageWith = (...rows) => new Response(`<!DOCTYPE html><main><div><div class="form">${blockHtml(rows)}</div></div></main>`);

describe('where a form comes from', () => {
  const INLINE = {
    JSON: JSON.stringify(FORM),
    'JSON in a string, as AEM writes it': JSON.stringify(JSON.stringify(FORM)),
    'JSON with curled quotes': JSON.stringify(FORM).replace(/"(.*?)"/g, '“$1”'),
    'a model definition': JSON.stringify({ afModelDefinition: FORM }),
  };
  for (const [name, text] of Object.entries(INLINE)) {
    it(`reads ${name}`, async () => {
      expect(texts(await mountTable([code(text)]), 'label, button')).to.eql(['A', 'Send']);
    });
  }

  it('follows a link to JSON, then takes an endpoint and a thank-you text', async () => {
    const requests = serve(() => FORM);
    const block = await mountTable([link('/f.json')], [link('/second')], ['<em>Ta</em>']);
    await submit(block);
    expect(requests.map(({ url }) => url.pathname)).to.eql(['/f.json', '/second']);
    expect(block.querySelector('.success-message').innerHTML).to.equal('<em>Ta</em>');
  });

  it('takes both links from one cell', async () => {
    const requests = serve(() => FORM);
    await submit(await mountTable([link('/f.json') + link('/second')]));
    expect(requests[1].url.pathname).to.equal('/second');
  });

  it('follows a link to a page, and posts under that page\'s path', async () => {
    setMetadata('form-endpoint', '/api/forms{path}');
    const requests = serve(({ method }) => method ? {} : pageWith('text | Far'));
    const block = await mountTable([link('/forms/far')]);
    expect(texts(block, 'label')).to.eql(['Far']);
    await submit(block);
    expect(requests[1].url.pathname).to.equal('/api/forms/forms/far');
  });

  it('reads all 1,500 options of a sheet, whatever its total says', async () => {
    const rows = Array.from({ length: 1500 }, (_, index) => ({ Option: `Name ${index}`, Value: `v${index}` }));
    serve(({ url }) => {
      const offset = Number(url.searchParams.get('offset'));
      return { total: 3, offset, data: rows.slice(offset, offset + 1000) };
    });
    const block = await mountTable('Type | Label | Options', `select | Town | ${link('/t.json')}`, 'endpoint | /x');
    expect(texts(block, 'option')).to.eql(['', ...rows.map(({ Option }) => Option)]);
    fill(block, { town: 'v1499' });
    expect(await sent(block)).to.eql({ town: 'v1499' });
  });

  it('prefers a list of options to lines, and lines to commas', async () => {
    const block = await mountTable(
      'Type | Label | Options',
      'radio | A | <ul>\n<li>One, two</li>\n<li><p>Three</p></li></ul>',
      'radio | B | <p>Four, five</p>\n<p>Six<br>Seven</p>',
      'radio | C | &lt;b&gt;,&nbsp;Nine\n ten ',
    );
    expect(texts(block, 'label')).to.eql(['One, two', 'Three', 'Four, five', 'Six', 'Seven', '<b>', 'Nine ten']);
  });

  it('restores text that the pipeline took for an icon', async () => {
    const block = await mountTable('Type | Label | Pattern', 'text | A | ^\\d{2}<span class="icon icon-ab"></span>\\d{2}$');
    expect(control(block, 'a').pattern).to.equal('^\\d{2}:ab:\\d{2}$');
    fill(block, { a: '1234' });
    await submit(block);
    expect(errorOf(block, 'a')).to.contain('format');
  });

  it('applies a style', async () => {
    expect([...(await mountTable('text | A', 'style | compact, dark')).classList]).to.include.members(['compact', 'dark']);
    await mountTable('text | A', 'style | styles/lazy-styles.css');
    expect(document.querySelector('link[href="/styles/lazy-styles.css"]').sheet).to.be.instanceOf(CSSStyleSheet);
  });
});

describe('problems', () => {
  it('shows the row, the column and the mend, and keeps the rest of the form', async () => {
    const block = await mountTable(
      'Field type | Label | Required', 'text | Good', '&lt;txet&gt; | Odd | maybe', 'endpoint | /x',
    );
    const [type, required] = problemsOf(block);
    expect(type).to.match(/^Error in row 4, column “Field type”: “<txet>” is not a field type/);
    expect(required).to.equal('Error in row 4, column “Required”: “maybe” is neither yes nor no, so it is ignored. Type yes or no.');
    expect(block.firstElementChild.className).to.equal('form-problems');
    expect(texts(block, 'label')).to.eql(['Good', 'Odd']);
    await expectAccessible(block);
  });

  it('lets a text field stand in when a sheet of options is missing', async () => {
    serve(() => new Response('', { status: 404 }));
    const block = await mountTable('Type | Label | Options', 'select | Town | /t.json', 'endpoint | /x');
    expect(problemsOf(block).join()).to.contain('No options could be read from “/t.json”');
    expect(control(block, 'town').type).to.equal('text');
  });

  const FATAL = [
    ['an empty block', [], undefined, 'has no fields'],
    ['a header alone', ['Type | Label'], undefined, 'has no fields'],
    ['broken JSON', [[code('{"items": [')]], undefined, 'not valid JSON'],
    ['other JSON', [[code('{"a": 1}')]], undefined, 'not a form'],
    ['a dead link', [[link('/f.json')]], () => new Response('', { status: 404 }), '“/f.json” could not be loaded'],
    ['no network', [[link('/f.json')]], () => Promise.reject(new TypeError('Failed')), 'could not be loaded'],
    ['a page with no form', [[link('/p')]], () => new Response('<p>Hi</p>'), 'has no form on it'],
    ['a page that links to itself', [[link('/p')]], () => pageWith([link('/p')]), 'without reaching a form'],
  ];
  for (const [name, rows, answer, cause] of FATAL) {
    it(`gives ${name} a message for visitors and a cause for the author`, async () => {
      serve(answer);
      const block = await mountTable(...rows);
      expect(texts(block, '.form-message.error-message')).to.eql(['This form is not available. Please try again later.']);
      expect(problemsOf(block).join()).to.contain(cause);
    });
  }
});

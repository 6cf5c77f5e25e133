import { expect } from 'chai';
import { goTo } from './address.js';
import { control, fill, mountJson, mountTable, problemsOf, sent, until } from './support.js';

function table(query, allowed, ...rows) {
  goTo(`/?${query}`);
  const header = 'Field type | Label | Name | Options | Option names | Default | Max';
  return mountTable(header, ...rows, 'endpoint | /answers', ...allowed ? [`prefill | ${allowed}`] : []);
}

function json(query, items, root) {
  goTo(`/?${query}`);
  return mountJson(items, { properties: { prefill: 'all' }, ...root });
}

describe('a link fills', () => {
  const ROWS = ['text | A | a', 'text | B | b', 'hidden | | utm_source'];

  for (const [allowed, data] of [
    ['', { utm_source: 'mail' }], ['no', {}],
    ['A, utm_source', { a: '1', utm_source: 'mail' }], ['All', { a: '1', b: '2', utm_source: 'mail' }],
  ]) {
    it(`what "${allowed}" allows`, async () => {
      const block = await table('a=1&B=2&utm_source=mail&other=3', allowed, ...ROWS);
      expect([problemsOf(block), await sent(block)]).to.eql([[], data]);
    });
  }

  it('a field that is named like a field type', async () => {
    expect(await sent(await table('email=a@example.com', 'email', 'email | Email | email'))).to.eql({ email: 'a@example.com' });
  });

  it('a field by its own property, which beats the setting', async () => {
    const items = [{ name: 'a', properties: { prefill: true } }, { name: 'b', properties: { prefill: false } }, { name: 'c' }];
    expect((await sent(await json('a=1&b=2&c=3', items, { properties: {} }))).data).to.eql({ a: '1' });
    expect((await sent(await json('a=1&b=2&c=3', items))).data).to.eql({ a: '1', c: '3' });
  });

  it('the rest when a name is wrong, which is a Problem', async () => {
    const block = await table('a=1', 'a, emial', ...ROWS);
    expect(problemsOf(block).join()).to.match(/prefill.*“emial”/);
    expect(await sent(block)).to.eql({ a: '1' });
  });

  for (const [row, query, value] of [
    ['text | F | f', 'f=007', '007'],
    ['text | F | f', 'f=a,b&f=c', 'a,b'],
    ['text | F | f', 'f=a%0Ab', 'a b'],
    ['text | F | f | | | kept', 'f=', 'kept'],
    ['text | F | f | | | | 3', 'f=four', undefined],
    ['number | F | f', 'f=1.5', 1.5],
    ['number | F | f | | | 2', 'f=0', 0],
    ['number | F | f | | | 2', 'f=many', 2],
    ['number | F | f | | | | 5', 'f=6', undefined],
    ['integer | F | f', 'f=1.5', undefined],
    ['date | F | f', 'f=2030-02-28', '2030-02-28'],
    ['date | F | f', 'f=2030-02-30', undefined],
    ['email | F | f', 'f=a%2Bb@example.com', 'a+b@example.com'],
    ['select | F | f | FR, DE | France, Germany', 'f=de', 'DE'],
    ['select | F | f | FR, DE | France, Germany', 'f=germany', 'DE'],
    ['radio | F | f | FR, DE | | FR', 'f=IT', 'FR'],
    ['checkbox | F | f | A, B, C', 'f=c,+a,z', ['C', 'A']],
    ['checkbox | F | f | A, B, C | | C', 'f=A&f=B&f=A', ['A', 'B']],
    ['checkbox | F | f | A, B, C | | C', 'f=z', ['C']],
    ['multiselect | F | f | <ul><li>A, B</li><li>C</li></ul>', 'f=A,+B&f=C', ['A, B', 'C']],
    ['checkbox | F | f', 'f=true', 'on'],
    ['checkbox | F | f | | | yes', 'f=no', undefined],
    ['checkbox | F | f | | | yes', 'f=maybe', 'on'],
    ['password | F | f', 'f=secret', undefined],
    ['text | Card number | f', 'f=1', undefined],
    ['signature | F | f', 'f=data:image/png,x', undefined],
    ['file | F | f', 'f=a.pdf', undefined],
  ]) {
    it(`${row} from ${query} with ${JSON.stringify(value)}`, async () => {
      expect((await sent(await table(query, 'all', row))).f).to.eql(value);
    });
  }

  it('in text as text, and leaves content alone', async () => {
    const block = await table('a=<img src=x>&note=<img src=x>', 'all', 'text | A | a', 'note | <b>Hello</b> | note', 'review | Check');
    expect([control(block, 'a').value, block.querySelector('img'), block.querySelector('.field-note').textContent])
      .to.eql(['<img src=x>', null, 'Hello']);
  });

  it('over the definition\'s data, with rules following, and the first instance of a repeat', async () => {
    const block = await json('town=lyon&land=FR&qty=2&total=1&n=x', [
      { name: 'town', fieldType: 'drop-down', enum: [], rules: { enum: "if(land == 'FR', ['Paris', 'Lyon'], ['Rome'])" } },
      { name: 'land' },
      { name: 'qty', type: 'number', readOnly: true },
      { name: 'total', type: 'number', rules: { value: 'qty * 10' } },
      { name: 'rows', repeatable: true, minOccur: 2, items: [{ name: 'n' }] },
    ], { data: { land: 'IT' } });
    expect((await sent(block)).data).to.eql({ town: 'Lyon', land: 'FR', qty: 2, total: 20, rows: [{ n: 'x' }, {}] });
  });

  it('again after a reset', async () => {
    const block = await json('a=link', [{ name: 'a' }, { name: 'b' }], { data: { a: 'data' } });
    fill(block, { a: 'typed', b: 'typed' });
    block.querySelector('form').reset();
    await until(() => !control(block, 'b').value);
    expect(control(block, 'a').value).to.equal('link');
  });
});

import { expect } from 'chai';
import { goTo } from './address.js';
import {
  choose, control, expectAccessible, fill, isShown, mountJson, mountTable, page, problemsOf, sent, serve, submit, texts, type, until,
} from './support.js';

const KEY = 'form-draft:/apply';
const DAY = 86_400_000;
const HEADER = 'Field type | Label | Name | Options | Default | Repeatable';

const stored = (key = KEY) => JSON.parse(localStorage.getItem(key));
const store = (draft, key = KEY) => localStorage.setItem(key, JSON.stringify({ version: 1, expires: Date.now() + DAY, ...draft }));
const hidePage = () => dispatchEvent(new Event('pagehide'));
const noticeOf = (block) => block.querySelector('.form-draft');
const valuesOf = (block, name) => [...block.querySelectorAll(`input[name="${name}"]`)].map(({ value }) => value);
const table = (...rows) => mountTable(HEADER, ...rows, 'endpoint | /answers', 'draft | yes');
const json = (items, root, ...rows) => mountJson(items, { properties: { draft: true }, ...root }, ...rows);

function leave() {
  hidePage();
  page().remove();
}

beforeEach(() => goTo('/apply'));
afterEach(() => {
  hidePage();
  localStorage.clear();
});

describe('a draft', () => {
  it('is saved after a pause in typing, and holds only what was changed', async () => {
    fill(await table('text | Name | name', 'text | City | city | | Oslo'), { name: 'Ann' });
    expect(stored()).to.equal(null);
    const { expires, ...draft } = await until(stored);
    expect(draft).to.eql({ version: 1, answers: { '$.name': 'Ann' }, counts: {}, steps: [], link: {} });
    expect(Math.round((expires - Date.now()) / DAY)).to.equal(7);
  });

  it('brings back every kind of answer, and says so without taking focus', async () => {
    const rows = [
      'text | City | city | | Oslo', 'textarea | Note | note', 'number | Age | age', 'date | Day | day',
      'select | Size | size | S, M', 'radio | Way | way | Bus, Rail', 'checkbox | Topics | topics | A, B, C',
      'checkbox | News | news | | yes',
    ];
    const first = await table(...rows);
    fill(first, { city: '', note: 'a\n<b>', age: '0', day: '2030-01-02', size: 'M' });
    for (const input of first.querySelectorAll('[value=Rail], [value=A], [value=C], [name=news]')) input.click();
    leave();
    const block = await table(...rows);
    expect(noticeOf(block).textContent).to.equal('We have brought back the answers that you began on this device.Start over');
    expect([document.activeElement, control(block, 'note').value]).to.eql([document.body, 'a\n<b>']);
    await expectAccessible(block);
    expect(await sent(block)).to.eql({ note: 'a\n<b>', age: 0, day: '2030-01-02', size: 'M', way: 'Rail', topics: ['A', 'C'] });
  });

  it('brings back the step and the repeats', async () => {
    const rows = ['step | One', 'email | Email | email', 'step | Two', 'fieldset | Guest | guests | | | yes', 'text | Guest | guest'];
    const first = await table(...rows);
    first.querySelector('.wizard-next').click();
    await until(() => isShown(control(first, 'guest')));
    for (const name of ['Bo', 'Cy', '']) {
      type([...first.querySelectorAll('[name=guest]')].at(-1), name);
      if (name) first.querySelector('.add').click();
    }
    leave();
    const block = await table(...rows);
    expect([texts(block, '.wizard-count'), valuesOf(block, 'guest')]).to.eql([['Step 2 of 2'], ['Bo', 'Cy', '']]);
  });

  it('opens in the format of version 1', async () => {
    localStorage.setItem(KEY, await (await fetch('/test/browser/form/fixtures/draft-version-1.json')).text());
    goTo('/apply?source=Radio');
    const block = await table(
      'step | You | you', 'text | Name | name', 'text | City | city | | Oslo', 'number | Age | age', 'text | Source | source',
      'checkbox | Topics | topics | News, Offers, Events',
      'step | Party | party', 'fieldset | Guest | guests | | | yes', 'text | Guest | guest', 'prefill | source',
    );
    expect(texts(block, '.wizard-count')).to.eql(['Step 2 of 2']);
    expect(await sent(block)).to.eql({
      name: 'Ann', age: 41, source: 'Poster', topics: ['News', 'Events'], guests: [{ guest: 'Bo' }, { guest: 'Cy' }],
    });
  });

  it('is followed by rules and handlers, and leaves calculated and hidden values to the form', async () => {
    store({ answers: { '$.town': 'Lyon', '$.land': 'FR', '$.qty': 3, '$.total': 1, '$.token': 'old', '$.memo': 'kept' } });
    const block = await json([
      { name: 'town', fieldType: 'drop-down', enum: [], rules: { enum: "if(land == 'FR', ['Paris', 'Lyon'], ['Rome'])" } },
      { name: 'memo' },
      { name: 'land', events: { change: "dispatchEvent(memo, 'custom:setProperty', {value: `null`})" } },
      { name: 'qty', type: 'number', events: { change: "dispatchEvent(extra, 'custom:setProperty', {visible: true()})" } },
      { name: 'total', type: 'number', rules: { value: 'qty * 10' } },
      { name: 'extra', visible: false },
      { name: 'token', fieldType: 'hidden', default: 'new' },
    ]);
    expect([problemsOf(block), isShown(control(block, 'extra'))]).to.eql([[], true]);
    expect((await sent(block)).data).to.eql({ town: 'Lyon', memo: 'kept', land: 'FR', qty: 3, total: 30, token: 'new' });
  });

  it('keeps the answers of fields that are not sent', async () => {
    const items = [{ name: 'same', dataRef: null }];
    fill(await json(items), { same: 'x' });
    leave();
    expect(control(await json(items), 'same').value).to.equal('x');
  });

  it('beats the definition\'s own data only where the visitor changed it', async () => {
    const items = [{ name: 'a' }, { name: 'b' }, { name: 'rows', repeatable: true, items: [{ name: 'n' }] }];
    const rows = [{ n: 'one' }, { n: 'two' }];
    const first = await json(items, { data: { a: 'old', b: 'old', rows } });
    fill(first, { a: 'mine' });
    first.querySelector('.remove').click();
    leave();
    const block = await json(items, { data: { a: 'new', b: 'new', rows } });
    expect((await sent(block)).data).to.eql({ a: 'mine', b: 'new', rows: [{ n: 'two' }] });
  });

  it('beats the link that it began with, but not a link that says something new', async () => {
    const visit = (query) => {
      goTo(`/apply?${query}`);
      return table('text | A | a', 'text | B | b', 'prefill | all');
    };
    fill(await visit('a=1&b=1'), { a: 'mine' });
    for (const [query, values] of [['a=1&b=1', ['mine', '1']], ['', ['mine', '1']], ['a=2', ['2', '1']], ['a=1&b=2', ['mine', '2']]]) {
      leave();
      const block = await visit(query);
      expect([...valuesOf(block, 'a'), ...valuesOf(block, 'b')], query).to.eql(values);
    }
  });

  it('is each form\'s own', async () => {
    const [one, two] = [await table('text | A | a'), await table('text | A | a')];
    fill(one, { a: 'one' });
    fill(two, { a: 'two' });
    leave();
    expect([stored().answers, stored(`${KEY}#2`).answers]).to.eql([{ '$.a': 'one' }, { '$.a': 'two' }]);
    goTo('/other');
    expect(noticeOf(await table('text | A | a'))).to.equal(null);
  });

  it('is not made of what the form fills in by itself, or of answers taken back', async () => {
    const requests = serve(() => ({ a: 'server' }));
    const events = { initialize: "request('/a', 'GET', {}, 'got', 'lost')", 'custom:got': '{value: $event.payload.body.a}' };
    const block = await json([{ name: 'a', events }]);
    await until(() => requests[0] && control(block, 'a').value === 'server');
    hidePage();
    expect(stored()).to.equal(null);
    fill(block, { a: 'x' });
    hidePage();
    expect(stored().answers).to.eql({ '$.a': 'x' });
    fill(block, { a: '' });
    hidePage();
    expect(stored()).to.equal(null);
  });
});

describe('a draft ends', () => {
  async function restored() {
    store({ answers: { '$.a': 'x' }, steps: ['two'] });
    const block = await table('step | One | one', 'text | A | a | | first', 'step | Two | two', 'text | B | b');
    fill(block, { b: 'not saved yet' });
    return block;
  }

  function expectGone(block) {
    hidePage();
    expect([stored(), noticeOf(block)]).to.eql([null, null]);
  }

  it('on success, but not on failure', async () => {
    const block = await restored();
    serve(() => new Response('', { status: 500 }));
    await submit(block);
    hidePage();
    expect(stored().answers).to.eql({ '$.a': 'x', '$.b': 'not saved yet' });
    fill(block, { b: 'again' });
    await sent(block);
    expectGone(block);
  });

  it('on Start over, which returns to the first field, and a new one may begin', async () => {
    const block = await restored();
    noticeOf(block).querySelector('button').click();
    expectGone(block);
    expect([document.activeElement.name, document.activeElement.value, control(block, 'b').value]).to.eql(['a', 'first', '']);
    fill(block, { a: 'anew' });
    hidePage();
    expect(stored().answers).to.eql({ '$.a': 'anew' });
  });

  it('on reset', async () => {
    const block = await restored();
    block.querySelector('form').reset();
    await until(() => control(block, 'a').value === 'first');
    expectGone(block);
  });

  it('when it expires, whichever form it is of', async () => {
    store({ answers: { '$.a': 'x' }, expires: Date.now() - 1 });
    store({ expires: 1 }, 'form-draft:/old');
    store({}, 'form-draft:/live');
    localStorage.setItem('other', '{');
    expect(control(await table('text | A | a'), 'a').value).to.equal('');
    expect(Object.keys(localStorage).sort()).to.eql(['form-draft:/live', 'other']);
  });
});

describe('the draft setting', () => {
  const lasting = async (setting) => {
    const block = await mountTable('text | A | a', 'endpoint | /answers', ...setting ? [`draft | ${setting}`] : []);
    fill(block, { a: 'x' });
    hidePage();
    return [stored() && Math.round((stored().expires - Date.now()) / 60_000), problemsOf(block)];
  };

  for (const [setting, minutes] of [
    ['YES', 10_080], ['30 minutes', 30], ['1 Hour', 60], ['1.5days', 2160], ['2 weeks', 20_160], ['', null],
  ]) {
    it(`"${setting}" keeps one for ${minutes ?? 'no'} minutes`, async () => expect(await lasting(setting)).to.eql([minutes, []]));
  }

  it('"no" also removes the draft that there was', async () => {
    store({ answers: { '$.a': 'old' } });
    expect(await lasting('no')).to.eql([null, []]);
  });

  for (const setting of ['30', 'forever', '-2 days', '3 moons']) {
    it(`"${setting}" is a Problem`, async () => {
      const [minutes, [problem]] = await lasting(setting);
      expect(minutes).to.equal(null);
      expect(problem).to.contain(`“${setting}” does not say whether or for how long`);
    });
  }
});

describe('a draft never holds', () => {
  it('secrets, by their type, autocomplete, name or label', async () => {
    const secrets = [
      { name: 'a', fieldType: 'password' }, { name: 'b', ':type': 'signature' }, { name: 'c', autocomplete: 'billing cc-name' },
      { name: 'd', autocomplete: 'one-time-code' }, { name: 'e', label: { value: 'Card number' } }, { name: 'cardCVC' },
      { name: 'f', label: { value: 'Expiry (MM/YY)' } }, { name: 'cvv2' }, { name: 'cc_num' }, { name: 'newPassword' },
      { name: 'g', label: { value: 'Numéro de carte' } }, { name: 'h', label: { value: 'カード番号' } },
      { name: 'i', label: { value: 'Verification code' } }, { name: 'shipping', dataRef: '$.a' },
    ];
    const items = [...secrets, { name: 'pay', label: { value: 'Credit card' }, items: [{ name: 'number' }] },
      { name: 'cv', fieldType: 'file-input' }, { name: 'misc' }, { name: 'order' }, { name: 'spinach' }];
    const first = await json(items);
    fill(first, Object.fromEntries([...secrets, { name: 'number' }].map(({ name }) => [name, 'secret'])));
    fill(first, { misc: '4242 4242 4242 4242', order: '4242424242424241', spinach: 'yes' });
    choose(control(first, 'cv'), new File(['x'], 'cv.pdf'));
    leave();
    expect(stored().answers).to.eql({ '$.order': '4242424242424241', '$.spinach': 'yes' });
    expect(noticeOf(await json(items)).textContent).to.contain('Passwords, card details, signatures and files are never kept.');
  });
});

describe('a draft is safe', () => {
  it('when the form has changed', async () => {
    store({
      answers: {
        '$.gone': 'x', '$.age': 'old', '$.count': '12', '$.day': 'soon', '$.size': 'XL', '$.topics': ['A', 'Z'], '$.one': ['A', 'B'],
        '$.line': 'a\nb', '$.word': 'secret', '$.level': 9, '$.fixed': 'mine', '$.odd': { a: 1 }, '$.rows[4].n': 'x',
      },
      counts: { '$.rows': 5, '$.line': 2 },
      steps: ['gone'],
    });
    const block = await json([
      { name: 'age', fieldType: 'number-input' }, { name: 'count', fieldType: 'number-input' }, { name: 'day', fieldType: 'date-input' },
      { name: 'size', fieldType: 'drop-down', enum: ['S'] }, { name: 'topics', fieldType: 'checkbox-group', enum: ['A', 'B'] },
      { name: 'one', fieldType: 'radio-group', enum: ['A', 'B'] }, { name: 'line' }, { name: 'word', fieldType: 'password' },
      { name: 'level', fieldType: 'range', maximum: 5 }, { name: 'fixed', readOnly: true, default: 'theirs' }, { name: 'odd' },
      { name: 'rows', repeatable: true, maxOccur: 2, items: [{ name: 'n' }] },
    ]);
    expect((await sent(block)).data).to.eql({ count: 12, topics: ['A'], line: 'a b', fixed: 'theirs', rows: [{}, {}] });
  });

  it('with an answer that is not finished', async () => {
    store({ answers: { '$.mail': 'ann@' } });
    expect(control(await table('email | Email | mail'), 'mail').value).to.equal('ann@');
  });

  for (const entry of ['{"version":1,', 'null', '[]', '{"version":1,"expires":9e15,"answers":7,"counts":[],"steps":{},"link":null}']) {
    it(`when its entry is ${entry}`, async () => {
      localStorage.setItem(KEY, entry);
      const block = await table('text | A | a');
      fill(block, { a: 'x' });
      hidePage();
      expect([noticeOf(block), stored().answers]).to.eql([null, { '$.a': 'x' }]);
    });
  }

  it('from this release, when a later one wrote it', async () => {
    store({ version: 2, expires: 1, answers: { '$.a': 'later' } });
    const before = stored();
    const block = await table('text | A | a');
    expect(control(block, 'a').value).to.equal('');
    fill(block, { a: 'x' });
    hidePage();
    await sent(block);
    expect(stored()).to.eql(before);
  });

  const refuse = () => {
    throw new DOMException('Refused');
  };
  for (const [state, holder, name, change] of [
    ['blocked', window, 'localStorage', { get: refuse }],
    ['full', Storage.prototype, 'setItem', { value: refuse }],
  ]) {
    it(`when storage is ${state}`, async () => {
      const original = Object.getOwnPropertyDescriptor(holder, name);
      Object.defineProperty(holder, name, change);
      try {
        const block = await table('text | A | a');
        fill(block, { a: 'x' });
        hidePage();
        expect([problemsOf(block), await sent(block)]).to.eql([[], { a: 'x' }]);
      } finally {
        Object.defineProperty(holder, name, original);
      }
    });
  }
});

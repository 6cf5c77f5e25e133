import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { getForm } from '../../../blocks/form/form.js';
import {
  control, errorOf, expectAccessible, fill, isShown, listen, mountJson, mountTable, problemsOf, sent, serve, setMetadata,
  submit, texts, type, until, wrapperOf,
} from './support.js';

const button = (click, rest) => ({ name: 'go', fieldType: 'button', events: { click }, ...rest });
const append = (text) => `dispatchEvent($form.log, 'custom:append', ${text})`;
const LOG = { name: 'log', events: { 'custom:append': '{value: $value & $event.payload & \' \'}' } };

describe('rules on the page', () => {
  it('show and require a text only while Other is ticked', async () => {
    const other = 'contains(music, \'Other\')';
    const block = await mountJson([
      { name: 'music', fieldType: 'checkbox-group', enum: ['Rock', 'Pop', 'Other'], required: true },
      { name: 'which', rules: { visible: other, required: other } },
    ]);
    const tick = (value) => block.querySelector(`[value=${value}]`).click();
    expect(isShown(control(block, 'which'))).to.equal(false);
    tick('Other');
    expect([isShown(control(block, 'which')), control(block, 'which').required]).to.eql([true, true]);
    expect(texts(await submit(block), 'a')).to.eql(['Enter an answer for “which”.']);
    tick('Pop');
    tick('Other');
    expect(await sent(block)).to.eql({ data: { music: ['Pop'] } });
  });

  it('compare numbers as numbers', async () => {
    const block = await mountJson([{ name: 'n', fieldType: 'number-input' }, { name: 'big', rules: { visible: 'n > 10' } }]);
    const shownAt = (n) => fill(block, { n }) ?? isShown(control(block, 'big'));
    expect(['9', '11', '100'].map(shownAt)).to.eql([false, true, true]);
  });

  it('let a switch reveal a panel inside an accordion\'s second item', async () => {
    const block = await mountJson([{ name: 'parts', ':type': 'accordion', items: [
      { name: 'one', items: [{ name: 'a' }] },
      { name: 'two', items: [
        { name: 'more', fieldType: 'switch', type: 'boolean' },
        { name: 'extra', rules: { visible: 'more' }, items: [{ name: 'b' }] },
      ] },
    ] }, button('setFocus($form.parts.two.more)')]);
    control(block, 'go').click();
    expect(isShown(control(block, 'b'))).to.equal(false);
    await sendKeys({ press: 'Space' });
    expect(isShown(control(block, 'b'))).to.equal(true);
  });

  it('keep a total through Add and Remove', async () => {
    const block = await mountJson([
      { name: 'rows', repeatable: true, minOccur: 1, items: [{ name: 'amount', fieldType: 'number-input' }] },
      { name: 'total', fieldType: 'number-input', readOnly: true, rules: { value: 'sum(rows[*].amount)' } },
    ]);
    block.querySelector('button.add').click();
    block.querySelectorAll('[name=amount]').forEach((input, index) => type(input, String(index + 2)));
    expect(control(block, 'total').value).to.equal('5');
    block.querySelector('button.remove').click();
    expect(control(block, 'total').value).to.equal('3');
  });

  it('redraw labels, help, options, limits, text and inherited state', async () => {
    const block = await mountJson([
      { name: 'a', default: 'x' },
      { name: 'p', rules: { enabled: 'a != \'<i>\'' }, items: [
        { name: 'b', fieldType: 'radio-group', rules: { enum: '[a, \'z\']', label: '{value: a}', description: 'a' } },
        { name: 'n', fieldType: 'number-input', rules: { maximum: 'length(a)' } },
      ] },
      { name: 't', fieldType: 'plain-text', richText: true, rules: { value: '\'<b>Hi</b> \' & a' } },
    ]);
    fill(block, { a: '<i>' });
    expect(texts(wrapperOf(block, 'b'), 'legend, label, .field-description')).to.eql(['<i>', '<i>', 'z', '<i>']);
    expect(control(block, 'b')).to.include({ id: 'b-0', disabled: true });
    expect(control(block, 'n')).to.include({ max: '3', disabled: true });
    expect(block.querySelector('.field-t p').innerHTML).to.equal('<b>Hi</b> &lt;i&gt;');
    await expectAccessible(block);
  });

  it('show a cycle as a Problem, and still send', async () => {
    const block = await mountJson([{ name: 'a', rules: { value: 'b + 1' } }, { name: 'b', rules: { value: 'a + 1' } }, { name: 'c' }]);
    expect(problemsOf(block).join()).to.contain('depends on its own result');
    fill(block, { c: 'x' });
    expect((await sent(block)).data.c).to.equal('x');
  });
});

describe('events on the page', () => {
  it('fire in order as the visitor moves and types', async () => {
    const events = (name, ...types) => Object.fromEntries(types.map((kind) => [kind, append(`'${name}:${kind}'`)]));
    const a = { name: 'a', events: { ...events('a', 'focus', 'blur', 'uiChange'), change: append('$event.payload.eventSource') } };
    const block = await mountJson([{ name: 'p', events: events('p', 'focus', 'blur'), items: [a] }, LOG]);
    control(block, 'a').focus();
    await sendKeys({ type: 'x' });
    control(block, 'a').blur();
    expect(control(block, 'log').value).to.equal('p:focus a:focus a:uiChange ui a:blur p:blur ');
  });

  it('send once when a submit button\'s handler submits', async () => {
    const requests = serve();
    const click = ['dispatchEvent(a, \'custom:setProperty\', {value: \'set\'})', 'submitForm()'];
    const block = await mountJson([{ name: 'a' }, button(click, { buttonType: 'submit' })]);
    await submit(block);
    expect(requests.map(({ json }) => json)).to.eql([{ data: { a: 'set' } }]);
  });

  it('run submitSuccess after success, in place of the default, and send the same answers only once', async () => {
    const requests = serve(() => ({ id: 7 }));
    const block = await mountJson([{ ...LOG, dataRef: null }], {
      events: {
        validationComplete: append('length($event.payload)'),
        submit: append('\'sending\''),
        submitSuccess: append('$event.payload.body.id'),
      },
    });
    control(block, 'send').click();
    await until(() => control(block, 'log').value.includes('7'));
    expect(control(block, 'log').value).to.equal('0 sending 7 ');
    expect(block.querySelector('.form-message')).to.equal(null);
    control(block, 'send').click();
    await until(() => control(block, 'log').value.endsWith('7 0 '));
    expect(requests).to.have.length(1);
  });

  it('let handlers ask for the default outcomes', async () => {
    serve((_, count) => count === 1 ? new Response('', { status: 500 }) : {});
    const block = await mountJson([], {
      events: { submitSuccess: 'defaultSubmitSuccessHandler()', submitError: 'defaultSubmitErrorHandler(\'Oh no\')' },
    });
    expect((await submit(block)).textContent).to.equal('Oh no');
    expect((await submit(block)).className).to.contain('success-message');
  });

  it('show the summary when a click validates', async () => {
    const block = await mountJson([{ name: 'a', required: true }, button('if(length(validate()) == 0, {visible: false()}, {})')]);
    control(block, 'go').click();
    expect([errorOf(block, 'a'), document.activeElement.className]).to.eql(['Enter an answer for “a”.', 'form-error-summary']);
  });

  it('step focus along a panel', async () => {
    const items = [{ name: 'a' }, { name: 'gone', visible: false }, { name: 'b' }];
    const block = await mountJson([{ name: 'p', items }, button('setFocus(p, \'nextItem\')')]);
    const next = () => control(block, 'go').click() ?? document.activeElement.name;
    expect([next(), next()]).to.eql(['a', 'b']);
  });

  it('make requests, and keep a server\'s text as text', async () => {
    const requests = serve(() => ({ town: '<img src=x>' }));
    const click = ['request(\'/t\', \'GET\', {q: \'a&b\'}, \'ok\', \'no\')', 'request(\'/t\', \'POST\', {q: 1}, \'other\', \'no\')'];
    const text = { name: 't', fieldType: 'plain-text', richText: true, events: { 'custom:ok': '{value: $event.payload.body.town}' } };
    const block = await mountJson([button(click), text]);
    control(block, 'go').click();
    expect(await until(() => block.querySelector('.field-t').textContent)).to.equal('<img src=x>');
    expect(requests.map(({ url, json }) => [url.search, json])).to.eql([['?q=a%26b', undefined], ['', { q: 1 }]]);
  });

  it('navigate only to safe addresses', async () => {
    const destinations = [];
    listen(window.navigation, 'navigate', (event) => {
      event.preventDefault();
      destinations.push(event.destination.url);
    });
    const block = await mountJson([button(['navigateTo(\'javascript:window.ran=1\')', 'navigateTo(\'/next\', \'_self\')'])]);
    control(block, 'go').click();
    await new Promise(requestAnimationFrame);
    expect([destinations, window.ran]).to.eql([[`${location.origin}/next`], undefined]);
  });
});

describe('custom functions', () => {
  const items = [{ name: 'a', default: 'you' }, { name: 'b', rules: { value: 'greet(a)' } }];

  it('load from the site\'s code', async () => {
    const block = await mountJson(items, { properties: { customFunctionsPath: '/test/browser/form/fixtures/functions.js' } });
    expect(control(block, 'b').value).to.equal('Hello, you');
  });

  const elsewhere = `//${location.host}/test/browser/form/fixtures/functions.js`;
  for (const path of [elsewhere, `http:${elsewhere}`, `/\\${elsewhere.slice(2)}`, 'data:text/javascript,export const greet=()=>1//.js']) {
    it(`never load from ${path.replace(location.host, 'a host')}`, async () => {
      const block = await mountJson(items, { properties: { customFunctionsPath: path } });
      expect(control(block, 'b').value).to.equal('');
      expect(problemsOf(block).join()).to.contain('custom functions');
    });
  }
});

describe('with AEM', () => {
  it('prefills, returns to the prefill on reset, saves a draft and submits with its id', async () => {
    setMetadata('aem-host', 'https://aem.example');
    const replies = { data: { data: { afData: { afBoundData: { data: { a: 'filled' } } } } }, save: { draftId: 'D' }, submit: {} };
    const requests = serve(({ url }) => replies[url.pathname.split('/')[4]]);
    const block = await mountJson(
      [{ name: 'a' }, button('saveForm(externalize(\'/adobe/forms/af/save/ID\'))'), LOG],
      {
        id: 'ID',
        action: '/adobe/forms/af/submit/ID',
        properties: { 'fd:formDataEnabled': true },
        events: { 'custom:saveSuccess': append('$event.payload.body.draftId') },
      },
    );
    fill(block, { a: 'changed' });
    block.querySelector('form').reset();
    await until(() => control(block, 'a').value === 'filled');
    control(block, 'go').click();
    await until(() => control(block, 'log').value === 'D ');
    await submit(block);
    expect(requests.map(({ url }) => url.origin + url.pathname))
      .to.eql(['data', 'save', 'submit'].map((step) => `https://aem.example/adobe/forms/af/${step}/ID`));
    expect(JSON.parse(requests[2].body.get('submitMetadata')).draftId).to.equal('D');
  });

  it('saves by the clock after an edit', async () => {
    const requests = serve();
    const properties = { 'fd:autoSave': { 'fd:enableAutoSave': true, 'fd:autoSaveInterval': 0.01 } };
    fill(await mountJson([{ name: 'a' }], { id: 'ID', properties }), { a: 'x' });
    expect((await until(() => requests[0])).body.get('data')).to.equal('{"a":"x"}');
  });

  it('asks for the document of record, and says when it cannot be had', async () => {
    const requests = serve(() => new Response('', { status: 500 }));
    const block = await mountJson([button('downloadDoR(\'a.pdf\')')], { id: 'ID' });
    control(block, 'go').click();
    await until(() => block.querySelector('.error-message'));
    expect(requests[0].url.pathname).to.equal('/adobe/forms/af/dor/ID');
  });

  it('loads a lazy fragment, but not one inside itself', async () => {
    const lazy = { name: 'f', fieldType: 'panel', lazy: true, fragmentPath: '/f.json' };
    const requests = serve(() => ({ items: [{ name: 'inner' }, lazy] }));
    const block = await mountJson([lazy]);
    expect([block.querySelectorAll('[name=inner]').length, requests.length, problemsOf(block).length]).to.eql([1, 1, 1]);
  });
});

describe('getForm', () => {
  it('reads, sets, validates and subscribes', async () => {
    const block = await mountJson([
      { name: 'rows', repeatable: true, items: [{ name: 'n', type: 'number', maximum: 5 }] },
      { name: 'total', rules: { value: 'sum(rows[*].n)' } },
    ]);
    const form = await getForm(control(block, 'total'));
    form.setData({ rows: [{ n: 1 }, { n: 2 }] });
    const heard = [];
    const stop = form.subscribe(({ name, value }) => heard.push(`${name}=${value}`));
    form.setValue('rows[1].n', '9');
    stop();
    form.setValue('n', 0);
    expect(form.validate()).to.eql([{ name: 'rows[1].n', message: 'Enter 5 or less.' }]);
    expect([form.getValue('total'), control(block, 'total').value]).to.eql([9, '9']);
    expect(form.getData()).to.eql({ rows: [{ n: 0 }, { n: 9 }], total: 9 });
    expect(() => form.getValue('nothing')).to.throw('no field "nothing"');
    await until(() => heard.length);
    expect(heard).to.eql(['rows[1].n=9', 'total=10']);
  });

  it('waits for a form that is loading, and refuses one that failed', async () => {
    const mounting = mountTable('text | A', 'endpoint | /x');
    expect((await getForm(document.querySelector('.form'))).element).to.equal((await mounting).querySelector('form'));
    expect(await getForm(await mountTable()).catch(String)).to.contain('no working form');
  });
});

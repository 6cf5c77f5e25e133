import { describe, expect, it, vi } from 'vitest';
import { validate } from '../../../blocks/form/model/validation.ts';
import { running } from './support.js';

const button = (click, name = 'go') => ({ name, fieldType: 'button', events: { click } });
const setValue = (target, value) => `dispatchEvent(${target}, 'custom:setProperty', {value: ${value}})`;
const rows = { name: 'rows', repeatable: true, minOccur: 1, maxOccur: 3, items: [{ name: 'x' }] };

/** A form whose formulas can call `log(…)`. */
function logging(items, options) {
  const log = [];
  const functions = { log: (...args) => void log.push(JSON.parse(JSON.stringify(args.slice(0, -1))).join(' ')) };
  return { ...running(items, { ...options, functions }), log };
}

describe('events', () => {
  it('merge an object result, in order, and ignore any other', () => {
    const form = running([{ name: 'a', events: { click: ['{value: \'x\'}', '\'ignored\'', '{label: {value: $value & \'y\'}}'] } }]);
    form.fire('a');
    expect(form.state('a')).toMatchObject({ value: 'x', label: { value: 'xy' } });
  });

  it('start with initialize, depth first, after prefill, and then load', () => {
    const events = { initialize: 'log($name, $value)' };
    const form = logging(
      [{ name: 'p', events: { initialize: 'log($name)' }, items: [{ name: 'a', events }] }, { name: 'b', default: 2, events }],
      { data: { a: 1 }, events: { load: 'log(\'load\')', initialize: 'log(\'form\')' } },
    );
    expect(form.log).toEqual(['form', 'p', 'a 1', 'b 2', 'load']);
  });

  it('only queue what is dispatched, and reach every node when there is no target', () => {
    const events = { 'custom:hi': 'log($name, $event.payload.n, $event.type)' };
    const click = ['dispatchEvent(\'custom:hi\', {n: 1})', 'dispatchEvent(b, \'custom:hi\', {n: 2})', 'log(\'end\')'];
    const form = logging([{ name: 'a', events }, { name: 'b', events }, button(click)]);
    form.fire('go');
    expect(form.log).toEqual(['end', 'a 1 custom:hi', 'b 1 custom:hi', 'b 2 custom:hi']);
  });

  it('tell what changed, after the rules have run', () => {
    const change = 'log($event.payload.changes[0] | [propertyName, prevValue, currentValue], $event.payload.eventSource, twice)';
    const form = logging([{ name: 'a', default: 1, events: { change } }, { name: 'twice', rules: { value: 'a * 2' } }]);
    form.set('a', 2);
    form.node('a').set('required', true);
    expect(form.log).toEqual(['value,1,2 code 4', 'required,,true code 4']);
  });

  it('take prefill for a change', () => {
    const form = running([{ name: 'a', events: { change: setValue('b', '$value') } }, { name: 'b' }], { data: { a: 'x' } });
    expect(form.data()).toEqual({ a: 'x', b: 'x' });
  });

  it.each([['deps', ['x y']], ['self', []]])('with the change behaviour "%s", follow other fields or not', (mode, log) => {
    const form = logging(
      [{ name: 'a', default: 'x', events: { change: 'if(b, log(a, b), {})' } }, { name: 'b' }],
      { properties: { 'fd:changeEventBehaviour': mode } },
    );
    form.set('b', 'y');
    expect(form.log).toEqual(log);
  });

  it('say valid and invalid', () => {
    const form = logging([{ name: 'a', minLength: 2, events: { valid: 'log(\'valid\')', invalid: 'log(\'invalid\')' } }]);
    form.set('a', 'x');
    form.set('a', 'xy');
    expect(form.log).toEqual(['invalid', 'valid']);
  });

  it('let a handler declare a field wrong, until its value changes', () => {
    const change = 'if($value == \'bad\', {valid: false(), errorMessage: \'No\'}, {})';
    const form = running([{ name: 'a', events: { change } }]);
    form.set('a', 'bad');
    expect([form.state('a').error, validate(form.root).length]).toEqual(['No', 1]);
    form.set('a', 'good');
    expect([form.state('a').error, validate(form.root).length]).toEqual([undefined, 0]);
  });

  it('reset a panel, re-run its rules, and then its handlers', () => {
    const panel = { name: 'p', items: [{ name: 'a', default: 1, events: { reset: 'log($value)' } }, { name: 'c', rules: { value: 'b' } }] };
    const form = logging([panel, { name: 'b' }, button('dispatchEvent(p, \'reset\')')]);
    form.set('a', 2);
    form.set('b', 3);
    form.fire('go');
    expect([form.data(), form.log]).toEqual([{ a: 1, b: 3, c: 3 }, ['1']]);
  });

  it('stop a handler that never ends', () => {
    const again = 'dispatchEvent(\'custom:again\')';
    const form = running([{ name: 'a', events: { 'custom:again': [again, again] } }, button(again)]);
    form.fire('go');
    expect(form.problems).toMatchObject([{ code: 'cycle', field: 'a', column: 'custom:again' }]);
  });

  it('report a handler\'s syntax error before it is fired', () => {
    expect(running([button('if(')]).problems).toMatchObject([{ code: 'rule', field: 'go', column: 'click' }]);
  });
});

describe('form functions', () => {
  it.each([
    ['addInstance(rows)', ['a', 'b', undefined]],
    ['addInstance(rows, 0)', [undefined, 'a', 'b']],
    ['dispatchEvent(rows, \'addItem\')', ['a', 'b', undefined]],
    [['addInstance(rows)', 'addInstance(rows)'], ['a', 'b', undefined]],
    ['removeInstance(rows)', ['a']],
    ['dispatchEvent(rows, \'removeInstance\', 0)', ['b']],
    ['dispatchEvent(rows[0], \'removeItem\')', ['b']],
    [['removeInstance(rows, 7)', 'removeInstance(rows)', 'removeInstance(rows)'], ['a']],
    ['importData({rows: [{x: \'c\'}]})', ['c']],
  ])('%j leaves %j', (click, expected) => {
    const form = running([rows, button(click)], { data: { rows: [{ x: 'a' }, { x: 'b' }] } });
    form.fire('go');
    expect([form.data().rows.map(({ x }) => x), form.problems]).toEqual([expected, []]);
  });

  it.each([
    ['dateToDaysSinceEpoch(\'1970-01-11\') + dateToDaysSinceEpoch(2.5) + dateToDaysSinceEpoch(\'1970-01-02T23:59\')', 13],
    ['getData().p.a & exportData().p.a & exportFormData(false(), \'p.a\')', 'xxx'],
    ['exportFormData(true(), \'p\')', '{"a":"x"}'],
    ['toObject(\'{"a":1}\').a + length(toObject(\'oops\'))', 1],
    ['validateURL(\'https://a.example/b\') && validateURL(\'/b\') && !validateURL(\'javascript:x\')', true],
    ['externalize(\'/a\')', 'host/a'],
    ['fetchCaptchaToken()', 'token'],
    ['validate(p)[0] | fieldName & errorMessages[0]', '$form.p.aEnter at least 2 characters.'],
    ['getVariable(\'v.w\') & getVariable(\'n\', p)', '12'],
  ])('%s is %j', (value, expected) => {
    const click = ['setVariable(\'v\', {w: 1})', 'setVariable(\'n\', 2, p)', setValue('out', value)];
    const form = running(
      [{ name: 'p', type: 'object', items: [{ name: 'a', default: 'x', minLength: 2 }] }, { name: 'out' }, button(click)],
      { host: { externalize: (path) => `host${path}`, captchaToken: () => 'token' } },
    );
    form.fire('go');
    expect([form.state('out').value, form.problems]).toEqual([expected, []]);
  });

  it('let a rule follow validity and variables without marking anything', () => {
    const form = running([
      { name: 'p', items: [{ name: 'a', required: true }] },
      { name: 'out', rules: { value: 'length(validate(p)) & getVariable(\'v\')' } },
      button('setVariable(\'v\', \'!\')'),
    ]);
    expect([form.data().out, form.state('a').error]).toEqual(['1', undefined]);
    form.set('a', 'x');
    form.fire('go');
    expect(form.data().out).toBe('0!');
  });

  it.each([
    ['if(true(), submitForm(), {})', { isUnchecked: false }],
    ['submitForm({a: 1}, false(), \'application/json\')', { data: { a: 1 }, isUnchecked: true, payload: 'wrapped' }],
    ['submitForm(\'ok\', \'submitError\', \'multipart/form-data\', {b: 2})',
      { data: { b: 2 }, isUnchecked: false, payload: 'multipart', outcomes: ['custom:ok', 'submitError'] }],
  ])('%s asks the host to submit', (click, options) => {
    const submit = vi.fn();
    running([button(click)], { host: { submit } }).fire('go');
    expect(submit.mock.calls).toEqual([[options]]);
  });

  it('report a target that is no field', () => {
    const form = running([button('setFocus(gone)')]);
    form.fire('go');
    expect(form.problems).toMatchObject([{ code: 'rule', found: 'setFocus() was not given a field of this form.' }]);
  });
});

describe('request', () => {
  function lookUp() {
    const pending = [];
    const change = 'if($value, request(\'/town\', \'get\', {zip: $value}, {a: \'b\'}, \'found\', \'custom:lost\'), {})';
    const request = (options) => new Promise((resolve) => pending.push({ options, resolve }));
    const form = running([
      { name: 'zip', events: { change } },
      { name: 'town', events: { 'custom:found': '{value: $event.payload.body}', 'custom:lost': '{value: $event.payload.status}' } },
      button('dispatchEvent($form, \'reset\') && {}'),
    ], { host: { request } });
    const answer = async (index, body, status = 200) => {
      await pending[index].resolve({ ok: status === 200, status, body });
      return form.data().town;
    };
    return { ...form, pending, answer };
  }

  it('delivers a reply or a failure as an event', async () => {
    const form = lookUp();
    form.set('zip', '1');
    form.set('zip', '2');
    expect(form.pending[0].options).toEqual({ url: '/town', method: 'GET', body: { zip: '1' }, headers: { a: 'b' } });
    expect([await form.answer(0, 'One'), await form.answer(1, '', 500)]).toEqual(['One', 500]);
  });

  it('never lets a late reply overwrite a newer one', async () => {
    const form = lookUp();
    for (const zip of ['1', '2', '3']) form.set('zip', zip);
    expect([await form.answer(2, 'Three'), await form.answer(0, 'One'), await form.answer(1, '', 500)]).toEqual(Array(3).fill('Three'));
  });

  it('drops a reply that arrives after a reset', async () => {
    const form = lookUp();
    form.set('zip', '1');
    form.fire('go');
    expect(await form.answer(0, 'One')).toBeUndefined();
  });
});

describe('custom functions', () => {
  it('get fields that also act as their values, and make a rule depend on what they read', () => {
    const functions = { describe: (a, globals) => `${a.$name} ${a} ${a.toUpperCase()} ${globals.form.n * 2} ${globals.field.$name}` };
    const items = [{ name: 'a', default: 'x' }, { name: 'n', type: 'number' }, { name: 'out', rules: { value: 'describe(a)' } }];
    const form = running(items, { functions });
    form.set('n', 4);
    expect(form.data().out).toBe('a x X 8 out');
  });

  it('see repeats as arrays, cannot write directly, and set properties once they return', () => {
    const seen = [];
    const act = ({ form, functions }) => {
      functions.setProperty(form.rows[1].x, { value: form.rows[0].x });
      seen.push(Array.isArray(form.rows), form.rows.$name, form.rows.map((row) => row.x.$value));
      seen.push(Reflect.set(form.rows[0].x, '$value', 'z'));
    };
    const form = running([rows, button('act()')], { functions: { act }, data: { rows: [{ x: 'a' }, { x: 'b' }] } });
    form.fire('go');
    expect([seen, form.data()]).toEqual([[true, 'rows', ['a', 'b'], false], { rows: [{ x: 'a' }, { x: 'a' }] }]);
  });

  it.each([['i', { useId: true }], ['$form.a', { useQualifiedName: true }], ['$.b.c', { useDataRef: true }]])(
    'mark %s as invalid',
    (reference, by) => {
      const act = ({ functions }) => functions.markFieldAsInvalid(reference, 'No', by);
      const form = running([{ name: 'a', id: 'i', dataRef: '$.b.c' }, button('act()')], { functions: { act } });
      form.fire('go');
      expect(form.state('a').error).toBe('No');
    },
  );

  it('may await a request, and then import, export and reset', async () => {
    let done;
    const act = ({ functions }) => (done = (async () => {
      functions.importData((await functions.request({ url: '/a' })).body);
      const data = functions.exportData();
      functions.reset();
      return data;
    })());
    const form = running([{ name: 'a' }, button('act()')], { functions: { act }, host: { request: async () => ({ body: { a: 1 } }) } });
    form.fire('go');
    expect([await done, form.data()]).toEqual([{ a: 1 }, {}]);
  });

  it.each([['throws', () => JSON.parse('{')], ['rejects', async () => JSON.parse('{')]])('are a Problem when one %s', async (_, act) => {
    const form = running([button('act()')], { functions: { act } });
    form.fire('go');
    await vi.waitFor(() => expect(form.problems).toMatchObject([{ code: 'rule', field: 'go' }]));
  });
});

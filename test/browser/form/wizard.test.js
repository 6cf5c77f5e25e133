import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  control, errorOf, expectAccessible, fill, isShown, listen, mountJson, mountTable, panel, problemsOf, sent, serve, shown,
  submit, SUBMIT, texts, toggle, unticked, until,
} from './components/support.js';

const STEPS = [
  'Type | Label | Required | Visible',
  'step | One', 'text | A | yes',
  'step | Skipped | | no', 'text | B | yes',
  'step | Two', 'text | C | yes',
  'submit | Send', 'reset | Clear', 'endpoint | /x',
];

const wizard = (name, items) => panel(name, items, { ':type': 'wizard' });

async function next(block, title) {
  block.querySelector('.wizard-next').click();
  await until(() => shown(block, 'legend').includes(title));
}

describe('steps', () => {
  it('shows one at a time, with progress and the buttons that apply', async () => {
    const block = await mountTable(...STEPS);
    const steps = [];
    listen(block, 'form:step', ({ detail }) => steps.push(detail.index));
    expect(shown(block, 'label, button')).to.eql(['A', 'Next', 'Clear']);
    expect(texts(block, '.wizard-count, .wizard-progress li')).to.eql(['Step 1 of 2', 'One', 'Two']);
    await expectAccessible(block);

    fill(block, { a: 'x' });
    await next(block, 'Two');
    expect(shown(block, 'label, button')).to.eql(['C', 'Previous', 'Send', 'Clear']);
    expect(texts(block, '[aria-current=step]')).to.eql(['Two']);
    expect(document.activeElement.ariaLabel).to.equal('Step 2 of 2');
    await expectAccessible(block);

    block.querySelector('.wizard-previous').click();
    expect(control(block, 'a').value).to.equal('x');
    expect(steps).to.eql([1, 0]);
  });

  it('checks only the current step before going on', async () => {
    const block = await mountTable(...STEPS);
    block.querySelector('.wizard-next').click();
    await until(() => errorOf(block, 'a'));
    expect(texts(block, '.form-error-summary a')).to.eql(['Enter an answer for “A”.']);
    expect(isShown(control(block, 'a'))).to.equal(true);
  });

  it('goes on with Enter, and submits only from the last step', async () => {
    const block = await mountTable(...STEPS);
    const requests = serve();
    control(block, 'a').focus();
    await sendKeys({ type: 'x' });
    await sendKeys({ press: 'Enter' });
    await until(() => isShown(control(block, 'c')));
    expect(requests).to.eql([]);
    await sendKeys({ press: 'Tab' });
    await sendKeys({ type: 'y' });
    await sendKeys({ press: 'Enter' });
    expect((await until(() => requests[0])).json).to.eql({ a: 'x', c: 'y' });
  });

  it('opens the step of a field that the server refused', async () => {
    const block = await mountTable(...STEPS);
    fill(block, { a: 'x', c: 'y' });
    await next(block, 'Two');
    serve(() => Response.json({ errors: { a: 'No' } }, { status: 422 }));
    (await submit(block)).querySelector('a').click();
    expect(document.activeElement).to.equal(control(block, 'a'));
    fill(block, { a: 'z' });
    expect(await sent(block)).to.eql({ a: 'z', c: 'y' });
  });

  it('starts again on reset', async () => {
    const block = await mountTable(...STEPS);
    fill(block, { a: 'x' });
    await next(block, 'Two');
    block.querySelector('[type=reset]').click();
    await until(() => isShown(control(block, 'a')));
    expect(control(block, 'a').value).to.equal('');
  });

  it('moves one step on a double click, whatever comes under the pointer', async () => {
    const block = await mountTable('Type | Label', 'step | One', 'text | A', 'step | Two', 'text | B', 'endpoint | /x');
    const requests = serve();
    const clickOn = (selector, detail) => block.querySelector(selector)
      .dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, detail }));
    clickOn('.wizard-next', 1);
    await until(() => isShown(control(block, 'b')));
    expect([clickOn('.wizard-previous', 2), clickOn('[type=submit]', 2)]).to.eql([false, false]);
    expect([isShown(control(block, 'b')), requests]).to.eql([true, []]);
    clickOn('.wizard-previous', 1);
    expect(isShown(control(block, 'a'))).to.equal(true);
  });

  it('moves on, with focus, when a rule hides the current step', async () => {
    const first = panel('One', [toggle('skip')], { rules: { visible: unticked('w.One.skip') } });
    const block = await mountJson([wizard('w', [first, panel('Two', [{ name: 'b' }])])]);
    control(block, 'skip').focus();
    await sendKeys({ press: 'Space' });
    expect([document.activeElement.ariaLabel, shown(block, 'label')]).to.eql(['Step 1 of 1', ['b']]);
  });

  it('goes through an inner wizard first, and flags the steps that hold an error', async () => {
    const inner = wizard('Inner', [{ name: 'a' }, { name: 'b', required: true }]);
    const block = await mountJson([wizard('Outer', [inner, { name: 'c' }])]);
    control(block, 'a').focus();
    await sendKeys({ press: 'Enter' });
    await until(() => isShown(control(block, 'b')));
    control(block, 'b').focus();
    await sendKeys({ press: 'Enter' });
    await until(() => shown(block, 'li:has(.form-flag:not([hidden]))').join() === 'Inner,b');
    await expectAccessible(block);
    await sendKeys({ press: 'Tab' });
    await sendKeys({ press: 'Enter' });
    await sendKeys({ type: 'x' });
    await sendKeys({ press: 'Enter' });
    await until(() => isShown(control(block, 'c')));
  });

  it('shows only its buttons when it has no step to show', async () => {
    const block = await mountJson([
      wizard('Empty', []),
      wizard('Hidden', [{ name: 'a', visible: false, required: true }, { name: 'h', fieldType: 'hidden', default: 'x' }, SUBMIT]),
    ]);
    expect([shown(block, '.wizard :is(p, li), button'), problemsOf(block)]).to.eql([['Send', 'Send'], []]);
    await expectAccessible(block);
    expect(await sent(block)).to.eql({ data: { h: 'x' } });
  });
});

import { setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  click, control, expectAccessibleInBothThemes, fill, isShown, mountJson, panel, press, problemsOf, reset, sent, shown,
  submit, SUBMIT, ticked, toggle, unticked, until, write,
} from './support.js';

const THREE = [
  panel('One', [{ name: 'a' }]),
  panel('Two', [{ name: 'b', required: true }], { rules: { visible: unticked('skip') } }),
  panel('Three', [{ name: 'c' }]),
];
const GUESTS = panel('guests', [{ name: 'n' }], { label: { value: 'Guest' }, repeatable: true, minOccur: 0, maxOccur: 3 });

const flagged = (block) => [...block.querySelectorAll('.form-flag')].filter(isShown).map((flag) => flag.parentNode.textContent);
const pressShown = (block, selector) => [...block.querySelectorAll(selector)].find(isShown).click();

describe('tabs', () => {
  const tabs = (items, type = 'core/fd/components/form/tabsontop/v1/tabsontop') => panel('t', items, { ':type': type });
  const selected = (block) => shown(block, '[aria-selected=true]');

  it('follows the arrow keys, Home and End, and is one stop for Tab', async () => {
    const block = await mountJson([tabs(THREE), toggle('skip')]);
    await expectAccessibleInBothThemes(block);
    block.querySelector('[role=tab]').focus();
    for (const [key, title] of [['ArrowLeft', 'Three'], ['ArrowRight', 'One'], ['End', 'Three'], ['Home', 'One'], ['ArrowRight', 'Two']]) {
      await press(key);
      expect([selected(block), document.activeElement.textContent]).to.eql([[title], title]);
    }
    await press('Tab');
    expect(document.activeElement).to.equal(control(block, 'b'));
    expect(shown(block, '[role=tabpanel] label')).to.eql(['b']);
  });

  it('mirrors the arrow keys from right to left', async () => {
    const block = await mountJson([tabs(THREE), toggle('skip')]);
    block.dir = 'rtl';
    block.querySelector('[role=tab]').focus();
    await press('ArrowLeft');
    expect(selected(block)).to.eql(['Two']);
  });

  it('stands vertically only where there is room', async () => {
    const block = await mountJson([tabs(THREE, 'custom:vertical-tab'), toggle('skip')]);
    const list = block.querySelector('[role=tablist]');
    await until(() => list.ariaOrientation === 'vertical');
    list.firstChild.focus();
    await press('ArrowDown');
    expect(selected(block)).to.eql(['Two']);
    await setViewport({ width: 360, height: 600 });
    await until(() => list.ariaOrientation === 'horizontal');
    await setViewport({ width: 800, height: 600 });
  });

  it('flags and opens the tab of an error, and leaves a tab that a rule hides', async () => {
    const block = await mountJson([tabs(THREE), toggle('skip')]);
    (await submit(block)).querySelector('a').click();
    expect(document.activeElement).to.equal(control(block, 'b'));
    expect(flagged(block)).to.eql(['Two']);
    await expectAccessibleInBothThemes(block);
    await click(control(block, 'skip'));
    expect([shown(block, '[role=tab]'), selected(block)]).to.eql([['One', 'Three'], ['Three']]);
    reset(block);
    await until(() => selected(block)[0] === 'One');
    expect([shown(block, '[role=tab]').length, flagged(block)]).to.eql([3, []]);
  });

  it('gives each instance a tab, down to none', async () => {
    const block = await mountJson([tabs([GUESTS, THREE[0]])]);
    pressShown(block, '.add');
    await write('Ann');
    expect([shown(block, '[role=tab]'), selected(block)]).to.eql([['Guest 1', 'Guest 2', 'One'], ['Guest 2']]);
    await expectAccessibleInBothThemes(block);
    pressShown(block, '[role=tab]');
    pressShown(block, '.remove');
    expect([shown(block, '[role=tab]'), document.activeElement.value]).to.eql([['Guest 1', 'One'], 'Ann']);
    pressShown(block, '.remove');
    expect([shown(block, '[role=tab]'), document.activeElement.textContent]).to.eql([['One'], 'Add Guest']);
    await press('Enter');
    await write('Bo');
    expect(await sent(block)).to.eql({ data: { guests: [{ n: 'Bo' }] } });
  });

  it('nests, repeats and stands twice on a page with ids of its own', async () => {
    const inner = { ...tabs([{ name: 'x' }, { name: 'y', required: true }]), repeatable: true, minOccur: 2 };
    const items = [panel('outer', [THREE[0], panel('Inner', [inner])], { ':type': 'tabs' }), tabs([])];
    const blocks = [await mountJson(items), await mountJson(items)];
    const ids = [...document.querySelectorAll('main [id]')].map(({ id }) => id);
    expect(new Set(ids).size).to.equal(ids.length);
    (await submit(blocks[1])).querySelectorAll('a')[1].click();
    expect(blocks.map(selected)).to.eql([['One'], ['Inner', 'x', 'y']]);
    expect(blocks.flatMap(problemsOf)).to.eql([]);
    await expectAccessibleInBothThemes(blocks[1]);
  });
});

describe('an accordion', () => {
  const accordion = (items) => panel('acc', items, { ':type': 'custom:accordion' });
  const opened = (block) => shown(block, '[open] > summary');

  it('opens its first item, and others by keyboard or from the summary', async () => {
    const block = await mountJson([accordion(THREE), toggle('skip')]);
    expect(opened(block)).to.eql(['One']);
    block.querySelectorAll('summary')[2].focus();
    await press('Enter');
    const summary = await submit(block);
    expect([opened(block), flagged(block)]).to.eql([['One', 'Three'], ['Two']]);
    await expectAccessibleInBothThemes(block);
    summary.querySelector('a').click();
    await write('x');
    expect(flagged(block)).to.eql([]);
    expect(await sent(block)).to.eql({ data: { b: 'x' } });
    reset(block);
    await until(() => opened(block).join() === 'One');
  });

  it('shows the panel that a switch reveals inside its second item', async () => {
    const more = panel('more', [{ name: 'why' }], { rules: { visible: 'on.$value == true()' } });
    const block = await mountJson([accordion([THREE[0], panel('Two', [{ ...toggle('on'), fieldType: 'switch' }, more])])]);
    block.querySelectorAll('summary')[1].click();
    const states = [isShown(control(block, 'why'))];
    for (let times = 0; times < 2; times += 1) {
      control(block, 'on').click();
      states.push(isShown(control(block, 'why')));
    }
    expect(states).to.eql([false, true, false]);
  });

  it('gives each instance an item, with Add after the last', async () => {
    const block = await mountJson([accordion([GUESTS, ...THREE]), toggle('skip')]);
    pressShown(block, '.add');
    await write('Ann');
    control(block, 'skip').click();
    expect(shown(block, 'summary, .add')).to.eql(['Guest 1', 'Guest 2', 'Add Guest', 'One', 'Three']);
    await expectAccessibleInBothThemes(block);
    pressShown(block, '.remove');
    expect(await sent(block)).to.eql({ data: { guests: [{ n: 'Ann' }] } });
  });
});

describe('a modal', () => {
  const modal = (items, more) => panel('Address', items, { ':type': 'modal', ...more });
  const opener = {
    name: 'show',
    fieldType: 'button',
    events: { click: ["dispatchEvent($form.Address, 'custom:setProperty', {visible: true()})"] },
  };
  const isOpen = (block) => block.querySelector('dialog').matches(':modal');

  it('opens from its button, and Escape gives focus back and keeps the answers', async () => {
    const block = await mountJson([modal([{ name: 'street', required: true }], { description: 'Where you live' })]);
    await expectAccessibleInBothThemes(block);
    const button = block.querySelector('[aria-haspopup]');
    button.focus();
    await press('Enter', 'Tab');
    await write('High St');
    expect(shown(block, 'dialog :is(h2, .field-description)')).to.eql(['Address', 'Where you live']);
    await expectAccessibleInBothThemes(block);
    await press('Escape');
    expect([isOpen(block), document.activeElement]).to.eql([false, button]);
    expect(await sent(block)).to.eql({ data: { street: 'High St' } });
  });

  it('is flagged, opens from the summary, and is done only when right', async () => {
    const block = await mountJson([modal([{ name: 'street', required: true }])]);
    const summary = await submit(block);
    expect(flagged(block)).to.eql(['Address']);
    summary.querySelector('a').click();
    block.querySelector('.form-dialog-done button').focus();
    await press('Enter');
    await until(() => document.activeElement === control(block, 'street'));
    await write('x');
    await press('Enter');
    await until(() => !isOpen(block));
    expect(flagged(block)).to.eql([]);
  });

  it('follows `visible` when it starts hidden, and closing hides it again', async () => {
    const block = await mountJson([opener, modal([{ name: 'street' }], { visible: false })]);
    for (const close of [() => press('Escape'), () => block.querySelector('.form-dialog-close').click()]) {
      control(block, 'show').click();
      await until(() => isOpen(block));
      await close();
      await until(() => block.querySelector('.field-address').hidden);
      expect(isOpen(block)).to.equal(false);
    }
  });

  it('waits to open until its place is in sight', async () => {
    const steps = [THREE[0], panel('Two', [modal([{ name: 'x' }], { rules: { visible: ticked('go') } })])];
    const block = await mountJson([toggle('go'), panel('w', steps, { ':type': 'wizard' })]);
    control(block, 'go').click();
    expect(isOpen(block)).to.equal(false);
    block.querySelector('.wizard-next').click();
    await until(() => isOpen(block));
  });

  it('gives way to the summary when it submits a form that is wrong elsewhere, and to the thanks', async () => {
    const block = await mountJson([modal([SUBMIT]), { name: 'a', required: true }]);
    block.querySelector('[aria-haspopup]').click();
    const summary = await submit(block);
    expect([isOpen(block), document.activeElement]).to.eql([false, summary]);
    fill(block, { a: 'x' });
    block.querySelector('[aria-haspopup]').click();
    await sent(block);
    expect([isOpen(block), document.activeElement.className]).to.eql([false, 'form-message success-message']);
  });
});

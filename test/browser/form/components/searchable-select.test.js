import { expect } from 'chai';
import {
  click, control, errorOf, expectAccessibleInBothThemes, mountJson, press, reset, sent, shown, submit, ticked, toggle,
  until, write,
} from './support.js';

const PLACES = {
  name: 'c',
  fieldType: 'drop-down',
  ':type': 'searchable-select',
  placeholder: 'Search',
  enum: ['at', 'ci', 'de', 'ne', 'ng', 'pl'],
  enumNames: ['Österreich', 'Côte d’Ivoire', 'Germany', 'Niger', 'Nigeria', 'Łódź'],
};

const options = (block) => shown(block, '[role=option]');

async function mount(more, ...others) {
  const block = await mountJson([{ ...PLACES, ...more }, ...others]);
  const input = block.querySelector('[role=combobox]');
  input?.focus();
  return { block, input, select: control(block, 'c') };
}

describe('a searchable select', () => {
  for (const [typed, found] of [
    ['OST', ['Österreich']], ["cote d'i", ['Côte d’Ivoire']], ['lodz', ['Łódź']], ['ger', ['Germany', 'Niger', 'Nigeria']], ['zz', []],
  ]) {
    it(`finds ${found.length} for ${typed}`, async () => {
      const { block } = await mount();
      await write(typed);
      expect(options(block)).to.eql(found);
      await expectAccessibleInBothThemes(block);
    });
  }

  it('is chosen from by keyboard, and Escape undoes typing', async () => {
    const { block, input } = await mount();
    expect([input.labels[0].textContent, input.placeholder, input.autocomplete]).to.eql(['c', 'Search', 'off']);
    await write('nig');
    await press('ArrowUp');
    expect(document.getElementById(input.getAttribute('aria-activedescendant')).textContent).to.equal('Nigeria');
    await expectAccessibleInBothThemes(block);
    await press('Enter');
    await write('x');
    await press('Escape');
    expect([input.value, input.ariaExpanded]).to.eql(['Nigeria', 'false']);
    await press('Tab');
    expect(document.activeElement).to.equal(control(block, 'send'));
    expect(await sent(block)).to.eql({ data: { c: 'ng' } });
    reset(block);
    await until(() => !input.value);
  });

  it('takes a name that was typed in full, and refuses other text without losing it', async () => {
    const { block, input, select } = await mount();
    await write('niger');
    await press('Tab');
    expect([input.value, select.value]).to.eql(['Niger', 'ne']);
    await press('Shift+Tab');
    await write('Atlantis');
    await press('Tab');
    (await submit(block)).querySelector('a').click();
    expect([document.activeElement, input.value, errorOf(block, 'c')]).to.eql([input, 'Atlantis', 'Choose one of the options.']);
    input.select();
    await press('Backspace', 'Tab');
    expect(await sent(block)).to.eql({ data: {} });
  });

  it('keeps the native select in step both ways', async () => {
    const { block, input, select } = await mount({ default: 'de' });
    const heard = [];
    select.addEventListener('change', () => heard.push(select.value));
    await click(input);
    await click(block.querySelector('[role=option]'));
    expect([heard, input.value]).to.eql([['at'], 'Österreich']);
    select.value = 'pl';
    select.dispatchEvent(new Event('change', { bubbles: true }));
    expect(input.value).to.equal('Łódź');
    reset(block);
    await until(() => input.value === 'Germany');
  });

  it('follows a rule for its options', async () => {
    const rules = { enumNames: `if(${ticked('short')}, ['AT', 'CI'], ['Austria', 'Ivory Coast'])` };
    const { block, input } = await mount({ enum: ['at', 'ci'], default: 'ci', rules }, toggle('short'));
    await press('Tab', 'Space', 'Shift+Tab', 'ArrowDown');
    expect([input.value, options(block)]).to.eql(['CI', ['AT', 'CI']]);
  });

  it('comes by itself to a long list, and draws only what is scrolled to', async () => {
    const many = Array.from({ length: 5000 }, (_, index) => `Item ${index}`);
    const { block, select } = await mount({ ':type': undefined, enum: many, enumNames: undefined });
    await press('ArrowDown');
    const drawn = options(block).length;
    expect(drawn).to.be.below(200);
    block.querySelector('[role=listbox]').scrollTop = 1e6;
    await until(() => options(block).length > drawn);
    await write('4999');
    await press('Enter');
    expect([select.value, select.length]).to.eql(['Item 4999', 5001]);
  });

  it('leaves a multi-select native', async () => {
    const { input, select } = await mount({ type: 'string[]' });
    expect([input, select.multiple, select.tabIndex]).to.eql([null, true, 0]);
  });
});

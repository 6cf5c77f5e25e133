import { expect } from 'chai';
import { expectAccessible, isShown, mountJson, mountTable, sent, submit, texts, type } from './support.js';

const ROWS = {
  name: 'rows',
  label: { value: 'Row' },
  repeatable: true,
  minOccur: 2,
  maxOccur: 3,
  items: [{ name: 'size', fieldType: 'radio-group', enum: ['S', 'L'] }, { name: 'n', fieldType: 'number-input' }],
};

const instances = (block) => [...block.querySelectorAll('fieldset.panel-wrapper[data-repeatable="true"]')];
const buttons = (block, name) => [...block.querySelectorAll(`button.${name}`)].filter(isShown);

describe('repeats', () => {
  it('gives instances their own ids, labels and radio groups', async () => {
    const block = await mountJson([ROWS]);
    const ids = [...block.querySelectorAll('[id]')].map(({ id }) => id);
    expect(new Set(ids).size).to.equal(ids.length);
    for (const label of block.querySelectorAll('label')) expect(label.control.parentNode).to.equal(label.parentNode);
    const [first, second] = instances(block);
    first.querySelector('[value=S]').click();
    second.querySelector('[value=L]').click();
    expect(block.querySelectorAll(':checked')).to.have.length(2);
    await expectAccessible(block);
    expect(await sent(block)).to.eql({ data: { rows: [{ size: 'S' }, { size: 'L' }] } });
  });

  it('adds and removes within its limits, renumbering and moving focus', async () => {
    const block = await mountJson([ROWS]);
    expect(buttons(block, 'remove')).to.eql([]);
    buttons(block, 'add')[0].click();
    expect(instances(block)[2].contains(document.activeElement)).to.equal(true);
    expect(buttons(block, 'add')).to.eql([]);
    instances(block).forEach((instance, index) => type(instance.querySelector('[name=n]'), String(index)));
    expect(buttons(block, 'remove').map(({ ariaLabel }) => ariaLabel)[2]).to.equal('Remove Row 3');

    buttons(block, 'remove')[0].click();
    expect(instances(block).map(({ dataset }) => dataset.index)).to.eql(['0', '1']);
    expect(texts(block, '[data-repeatable] > legend')).to.eql(['Row 1', 'Row 2']);
    expect(instances(block)[0].contains(document.activeElement)).to.equal(true);
    expect(texts(block, '[role=status]')).to.eql(['Removed Row 1']);
    expect(await sent(block)).to.eql({ data: { rows: [{ n: 1 }, { n: 2 }] } });
  });

  it('names the instance in the summary, and forgets one that is removed', async () => {
    const block = await mountTable(
      'Type | Label | Required | Repeatable', 'fieldset | Guest | | yes', 'text | Name | yes', 'endpoint | /x',
    );
    buttons(block, 'add')[0].click();
    const summary = await submit(block);
    expect(texts(summary, 'a')).to.eql(['Guest 1, Name: Fill in this field.', 'Guest 2, Name: Fill in this field.']);
    buttons(block, 'remove')[0].click();
    expect(texts(summary, 'a')).to.eql(['Guest 1, Name: Fill in this field.']);
    type(block.querySelector('input'), 'G');
    expect(await sent(block)).to.eql({ guest: [{ name: 'G' }] });
  });
});

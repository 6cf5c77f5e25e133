import { expect } from 'chai';
import {
  control, expectAccessible, isShown, mountJson, mountTable, panel, sent, submit, texts, ticked, toggle, type, unticked,
} from './components/support.js';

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
    expect(texts(summary, 'a')).to.eql([1, 2].map((guest) => `Guest ${guest}: Enter an answer for “Name”.`));
    buttons(block, 'remove')[0].click();
    expect(texts(summary, 'a')).to.eql(['Guest 1: Enter an answer for “Name”.']);
    type(block.querySelector('input'), 'G');
    expect(await sent(block)).to.eql({ guest: [{ name: 'G' }] });
  });

  it('repeats a single field', async () => {
    const email = { name: 'Email', fieldType: 'email', required: true };
    const block = await mountJson([panel('emails', [email], { type: 'array', minItems: 1 })]);
    buttons(block, 'add')[0].click();
    await submit(block);
    expect(texts(block, '.field-label')).to.eql(['emails', 'Email 1', 'Email 2']);
    await expectAccessible(block);
    buttons(block, 'remove')[0].click();
    type(document.activeElement, 'a@example.com');
    expect(await sent(block)).to.eql({ data: { emails: ['a@example.com'] } });
  });

  it('nests', async () => {
    const inner = panel('kids', [{ name: 'n', default: 'k' }], { repeatable: true, minOccur: 1 });
    const block = await mountJson([panel('homes', [inner], { repeatable: true, minOccur: 1 })]);
    buttons(block, 'add')[1].click();
    buttons(block, 'add')[1].click();
    expect(texts(block, 'legend')).to.eql(['homes 1', 'kids 1', 'homes 2', 'kids 1', 'kids 2']);
    expect(await sent(block)).to.eql({ data: { homes: [{ kids: [{ n: 'k' }] }, { kids: [{ n: 'k' }, { n: 'k' }] }] } });
  });

  it('keeps its numbers when a rule changes the label', async () => {
    const rules = { label: `{value: if(${ticked('other')}, 'Line', 'Row')}` };
    const block = await mountJson([toggle('other'), { ...ROWS, rules }]);
    control(block, 'other').click();
    expect(texts(block, '[data-repeatable] > legend')).to.eql(['Line 1', 'Line 2']);
    expect(block.querySelector('.remove').ariaLabel).to.equal('Remove Line 1');
  });

  for (const place of ['a panel around it', 'its instances']) {
    it(`offers neither Add nor Remove while a rule disables ${place}`, async () => {
      const rules = { enabled: unticked('lock') };
      const rows = { ...ROWS, minOccur: 0 };
      const block = await mountJson([toggle('lock'), place === 'its instances' ? { ...rows, rules } : panel('p', [rows], { rules })]);
      const counts = [0, 1].map(() => {
        control(block, 'lock').click();
        return buttons(block, 'add').length + buttons(block, 'remove').length;
      });
      expect(counts).to.eql([0, 2]);
    });
  }
});

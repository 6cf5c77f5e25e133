import { expect } from 'chai';
import {
  click, control, errorOf, expectAccessibleInBothThemes, fill, mountJson, press, reset, sent, submit, until, write,
} from './support.js';

const PRICE = { fieldType: 'number-input', displayFormat: '¤#,##0.00' };
const DAY = { fieldType: 'date-input', displayFormat: 'MMMM d, y' };

/** Tabs into the field, as a visitor would. */
async function enter(field, root) {
  const block = await mountJson([{ name: 'before' }, { name: 'v', ...field }], root);
  const input = control(block, 'v');
  const resting = input.value;
  control(block, 'before').focus();
  await press('Tab');
  return { block, input, resting };
}

const leave = (block) => control(block, 'before').focus();

describe('a formatted field', () => {
  it('rounds at rest, and loses no digit to focus and blur', async () => {
    const { block, input, resting } = await enter({ ...PRICE, default: 1234.5678 });
    expect([resting, input.value]).to.eql(['$1,234.57', '1234.5678']);
    leave(block);
    expect(input.value).to.equal('$1,234.57');
    await expectAccessibleInBothThemes(block);
    expect(await sent(block)).to.eql({ data: { v: 1234.5678 } });
  });

  it("is typed in the form's language", async () => {
    const { block, input } = await enter({ ...PRICE, displayFormat: '#,##0.00 ¤', default: 1 }, { lang: 'de' });
    await write('1.234,5');
    leave(block);
    expect(input.value).to.equal('1.234,50 €');
    expect(await sent(block)).to.eql({ data: { v: 1234.5 } });
  });

  it('keeps letters in a number, and refuses them', async () => {
    const { block, input } = await enter(PRICE);
    await write('12abc');
    leave(block);
    await submit(block);
    expect([input.value, errorOf(block, 'v')]).to.eql(['12abc', 'Enter a number like 12.5.']);
  });

  it('formats what a script enters, and its default after a reset', async () => {
    const block = await mountJson([{ name: 'v', ...PRICE, default: 1 }]);
    fill(block, { v: '2000' });
    expect(control(block, 'v').value).to.equal('$2,000.00');
    reset(block);
    await until(() => control(block, 'v').value === '$1.00');
  });

  it('stays formatted while read-only', async () => {
    const { input } = await enter({ ...PRICE, default: 5, readOnly: true });
    expect([document.activeElement, input.value]).to.eql([input, '$5.00']);
  });

  it("edits a date in the browser's own control", async () => {
    const { block, input, resting } = await enter({ ...DAY, default: '2025-05-11' });
    expect([resting, input.type, input.value, document.activeElement]).to.eql(['May 11, 2025', 'date', '2025-05-11', input]);
    await write('06062024');
    leave(block);
    expect(input.value).to.equal('June 6, 2024');
    await click(input);
    expect([input.type, document.activeElement]).to.eql(['date', input]);
    expect(await sent(block)).to.eql({ data: { v: '2024-06-06' } });
  });

  it('keeps half a date, and refuses it', async () => {
    const { block, input } = await enter(DAY);
    await write('06');
    leave(block);
    await submit(block);
    expect([input.validity.badInput, errorOf(block, 'v')]).to.eql([true, 'Enter a date like 03/27/1990.']);
  });

  it('reads a date in its editFormat, and keeps what is no date', async () => {
    const { block, input } = await enter({ ...DAY, editFormat: 'd/M/y', default: '2025-05-11' });
    expect(input.value).to.equal('11/5/2025');
    await write('30/2/2025');
    leave(block);
    (await submit(block)).querySelector('a').click();
    expect([input.value, errorOf(block, 'v')]).to.eql(['30/2/2025', 'Enter a date like 27/3/1990.']);
    input.select();
    await write('1/2/2025');
    expect(await sent(block)).to.eql({ data: { v: '2025-02-01' } });
  });

  it("shows a rule's displayValue at rest only", async () => {
    const { block, input } = await enter({ default: '7', displayValueExpression: "'No. ' & $field.$value" });
    await write('42');
    expect(input.value).to.equal('42');
    leave(block);
    expect(input.value).to.equal('No. 42');
    expect(await sent(block)).to.eql({ data: { v: '42' } });
  });
});

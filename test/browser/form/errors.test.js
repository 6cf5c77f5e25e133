import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  choose, control, errorOf, expectAccessible, fill, mountJson, mountTable, sent, serve, submit, texts, type, until,
  wrapperOf,
} from './support.js';

describe('errors', () => {
  it('checks a field when it is left, with the help in view throughout', async () => {
    const block = await mountJson([{ name: 'a', fieldType: 'email', description: '<b>Help</b>' }, { name: 'b' }]);
    const input = control(block, 'a');
    input.focus();
    await sendKeys({ type: 'nobody' });
    expect(errorOf(block, 'a')).to.equal(undefined);
    await sendKeys({ press: 'Tab' });
    await until(() => errorOf(block, 'a'));

    const notes = () => input.getAttribute('aria-describedby').split(' ').map((id) => document.getElementById(id));
    const description = () => notes().at(-1);
    expect(notes()[0].outerHTML).to.equal('<div class="field-help" id="a-help"><b>Help</b></div>');
    expect(description().matches('.field-invalid > .field-description.form-error[role=alert]')).to.equal(true);
    expect(input.ariaInvalid).to.equal('true');
    type(input, 'a@example.com');
    expect(description().outerHTML).to.equal('<div class="field-description" id="a-description"><b>Help</b></div>');
    expect(block.querySelector('.field-invalid, [aria-invalid]')).to.equal(null);
  });

  it('removes a description that was made for the error', async () => {
    const block = await mountJson([{ name: 'a', required: true }]);
    await submit(block);
    fill(block, { a: 'x' });
    expect(block.querySelector('.field-description, [aria-describedby], .form-error-summary')).to.equal(null);
  });

  it('marks all fields at once, lists them, and lets the author\'s message win', async () => {
    const requests = serve();
    const block = await mountJson([
      { name: 'text', required: true, constraintMessages: { required: 'Mine <b>' } },
      { name: 'list', fieldType: 'drop-down', enum: ['a', 'b'], required: true },
      { name: 'radio', fieldType: 'radio-group', enum: ['a', 'b'], required: true },
    ]);
    const summary = await submit(block);
    expect(document.activeElement).to.equal(summary);
    const choices = ['Choose an option for “list”.', 'Choose an option for “radio”.'];
    expect(texts(block, '.form-error')).to.eql(['Mine <b>', ...choices]);
    expect(texts(summary, 'a')).to.eql(['text: Mine <b>', ...choices]);
    expect([...summary.querySelectorAll('a')].map(({ hash }) => hash)).to.eql(['#text', '#list', '#radio-0']);
    expect(requests).to.eql([]);
    await expectAccessible(block);

    summary.querySelector('[href="#radio-0"]').click();
    expect(document.activeElement.id).to.equal('radio-0');
    await sendKeys({ press: 'Space' });
    expect(summary.querySelectorAll('a')).to.have.length(2);
  });

  it('blocks an untouched required integer, and takes 0', async () => {
    const block = await mountTable('integer | Count | count | yes', 'endpoint | /x');
    await submit(block);
    expect(errorOf(block, 'count')).to.equal('Enter an answer for “Count”.');
    fill(block, { count: '0' });
    expect(await sent(block)).to.eql({ count: 0 });
  });

  it('takes one tick for a required group, and does not check it on the way from box to box', async () => {
    const block = await mountTable('Type | Label | Required | Options', 'checkbox | Music | x | Rock, Pop', 'endpoint | /x');
    control(block, 'music').focus();
    await sendKeys({ press: 'Tab' });
    expect(errorOf(block, 'music')).to.equal(undefined);
    await sendKeys({ press: 'Space' });
    expect(await sent(block)).to.eql({ music: ['Pop'] });
  });

  for (const typed of ['abc', '12kg', '1-']) {
    it(`refuses "${typed}" in a number field`, async () => {
      const block = await mountJson([{ name: 'n', fieldType: 'number-input' }]);
      control(block, 'n').focus();
      await sendKeys({ type: typed });
      await submit(block);
      expect(errorOf(block, 'n')).to.equal('Enter a number like 12.5.');
      control(block, 'n').select();
      await sendKeys({ type: '1.5' });
      await sendKeys({ press: 'Tab' });
      expect(control(block, 'n')).to.include({ type: 'number', value: '1.5' });
      expect(await sent(block)).to.eql({ data: { n: 1.5 } });
    });
  }

  it('refuses half a date, also when Enter submits from inside it', async () => {
    const block = await mountJson([{ name: 'd', fieldType: 'date-input' }]);
    control(block, 'd').focus();
    await sendKeys({ type: '12' });
    await sendKeys({ press: 'Enter' });
    expect(await until(() => errorOf(block, 'd'))).to.equal('Enter a date like 03/27/1990.');
  });

  it('enforces a pattern on a textarea', async () => {
    const block = await mountJson([{ name: 'a', fieldType: 'multiline-input', pattern: '\\d+' }]);
    fill(block, { a: '12a' });
    await submit(block);
    expect(errorOf(block, 'a')).to.equal('Enter this in the format asked for.');
  });

  it('does not send a file of the wrong type', async () => {
    const requests = serve();
    const block = await mountJson([
      { name: 'f', fieldType: 'file-input', accept: ['application/pdf'], constraintMessages: { accept: 'PDF only' } },
    ]);
    choose(control(block, 'f'), new File(['x'], 'a.png', { type: 'image/png' }));
    await submit(block);
    expect(wrapperOf(block, 'f').textContent).to.contain('PDF only');
    expect(requests).to.eql([]);
  });

  it('lets a click land although leaving a field moves the button', async () => {
    const block = await mountTable('email | Email', 'text | Name | name | yes', 'endpoint | /x');
    control(block, 'name').focus();
    control(block, 'email').focus();
    await until(() => errorOf(block, 'name'));
    await sendKeys({ type: 'wrong' });
    const { x, y } = block.querySelector('[type=submit]').getBoundingClientRect();
    await sendMouse({ type: 'click', position: [Math.round(x + 20), Math.round(y + 5)] });
    await until(() => block.querySelector('.form-error-summary'));
  });

  it('resets values, errors and the summary', async () => {
    const block = await mountTable(
      'Type | Label | Required | Default | Options',
      'text | A | | first', 'text | B | yes', 'radio | C | | y | x, y', 'reset', 'endpoint | /x',
    );
    fill(block, { a: 'changed' });
    control(block, 'c').click();
    await submit(block);
    block.querySelector('[type=reset]').click();
    await until(() => control(block, 'a').value === 'first');
    expect(block.querySelector(':checked').value).to.equal('y');
    expect(block.querySelector('.field-invalid, .form-error-summary')).to.equal(null);
  });
});

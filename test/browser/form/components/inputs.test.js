import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  click, control, errorOf, expectAccessibleInBothThemes, fill, mountJson, mountTable, panel, pointIn, press, problemsOf,
  reset, sent, shown, submit, texts, ticked, toggle, until, write,
} from './support.js';

const RATING = { name: 'r', fieldType: 'number-input', ':type': 'rating' };
const SIGNATURE = { name: 's', fieldType: 'text-input', ':type': 'signature' };

describe('a rating', () => {
  it('is a radio group that can be required, moved through and cleared', async () => {
    const block = await mountTable('Type | Label | Name | Required', 'rating | Food | r | yes', 'endpoint | /x');
    (await submit(block)).querySelector('a').click();
    await expectAccessibleInBothThemes(block);
    await press('Space', 'ArrowRight', 'ArrowRight');
    expect([document.activeElement.labels[0].textContent, errorOf(block, 'r')]).to.eql(['3 of 5 stars', undefined]);
    await press('Tab', 'Enter');
    expect([block.querySelector(':checked'), document.activeElement.value]).to.eql([null, '1']);
    await click(block.querySelector('[value="4"]'));
    expect(await sent(block)).to.eql({ r: 4 });
  });

  it('is independent in each instance, and follows a rule for its maximum', async () => {
    const rating = { ...RATING, rules: { maximum: `if(${ticked('ten')}, 10, 3)` } };
    const block = await mountJson([toggle('ten'), panel('rows', [rating], { repeatable: true, minOccur: 2 })]);
    block.querySelectorAll('[type=radio]')[1].click();
    block.querySelectorAll('[type=radio]')[5].click();
    control(block, 'ten').click();
    expect(block.querySelectorAll('[type=radio]')).to.have.length(20);
    expect([...block.querySelectorAll('[type=radio]:checked')].map(({ value }) => value)).to.eql(['2', '3']);
    expect(await sent(block)).to.eql({ data: { rows: [{ r: 2 }, { r: 3 }] } });
  });

  it('leaves a field that it does not fit as it is, with a Problem', async () => {
    const block = await mountJson([{ ...RATING, fieldType: 'drop-down', enum: [1, 2] }]);
    expect(control(block, 'r').localName).to.equal('select');
    expect(problemsOf(block).join()).to.contain('rating');
  });
});

describe('a range', () => {
  it('shows and speaks its value in its format', async () => {
    const block = await mountJson([{ name: 'n', fieldType: 'range', minimum: 1, maximum: 30, default: 5, displayFormat: '{} years' }]);
    control(block, 'n').focus();
    await press('ArrowRight');
    expect([texts(block, '.form-range bdi'), control(block, 'n').ariaValueText]).to.eql([['6 years'], '6 years']);
    await expectAccessibleInBothThemes(block);
    expect(await sent(block)).to.eql({ data: { n: 6 } });
    reset(block);
    await until(() => control(block, 'n').ariaValueText === '5 years');
  });
});

describe('a password', () => {
  it('can be shown, and is hidden again when the form is sent', async () => {
    const block = await mountJson([{ name: 'p', fieldType: 'password', minLength: 9 }]);
    const input = control(block, 'p');
    input.focus();
    await write('secret');
    await press('Tab', 'Space');
    expect([input.type, input.value, document.activeElement.lastChild.textContent]).to.eql(['text', 'secret', 'Hide password']);
    await expectAccessibleInBothThemes(block);
    await submit(block);
    expect([input.type, input.value]).to.eql(['password', 'secret']);
  });
});

describe('a switch', () => {
  it('shows the name of its state', async () => {
    const block = await mountJson([{
      name: 'w', fieldType: 'checkbox', ':type': 'core/switch/v1/switch', enum: ['y', 'n'], enumNames: ['On', 'Off'],
    }]);
    expect(texts(block, '.form-switch-state')).to.eql(['Off']);
    block.querySelector('[role=switch]').focus();
    await press('Space');
    expect(texts(block, '.form-switch-state')).to.eql(['On']);
    await expectAccessibleInBothThemes(block);
    expect(await sent(block)).to.eql({ data: { w: 'y' } });
  });
});

describe('a character count', () => {
  it('follows each key on screen, and is spoken only after a pause', async () => {
    const block = await mountJson([{ name: 't', fieldType: 'multiline-input', maxLength: 10 }]);
    const spoken = () => block.querySelector('[aria-live=polite]').textContent;
    fill(block, { t: 'abc' });
    expect([texts(block, '.form-count'), spoken()]).to.eql([['Characters left: 7'], '']);
    expect(await until(spoken)).to.equal('Characters left: 7');
    fill(block, { t: 'x'.repeat(12) });
    expect(texts(block, '.form-count')).to.eql(['Characters too many: 2']);
    await expectAccessibleInBothThemes(block);
  });
});

describe('a signature', () => {
  const inkOf = (canvas) => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.filter(Boolean).length;

  async function scribble(canvas) {
    await sendMouse({ type: 'move', position: pointIn(canvas, 0.2, 0.3) });
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'move', position: pointIn(canvas, 0.8, 0.7) });
    await sendMouse({ type: 'up' });
  }

  it('is required until it is drawn, and survives a resize', async () => {
    const block = await mountTable('Type | Label | Name | Required', 'signature | Sign | s | yes', 'endpoint | /x');
    const canvas = block.querySelector('canvas');
    await submit(block);
    expect(errorOf(block, 's')).to.equal('Enter an answer for “Sign”.');
    await expectAccessibleInBothThemes(block);
    await scribble(canvas);
    const drawn = canvas.toDataURL();
    expect(inkOf(canvas)).to.be.above(500);
    block.style.width = '200px';
    await until(() => canvas.clientWidth <= 200);
    expect(await sent(block)).to.eql({ s: drawn });
    reset(block);
    await until(() => !inkOf(canvas));
  });

  it('can be typed and cleared by keyboard', async () => {
    const block = await mountJson([SIGNATURE]);
    control(block, 's').focus();
    await write('Wrong');
    await press('Tab', 'Enter');
    expect(inkOf(block.querySelector('canvas'))).to.equal(0);
    await write('Ann Example');
    // The picture's size depends on the machine's fonts, so the ink is what shows that it was drawn.
    expect(inkOf(block.querySelector('canvas'))).to.be.above(500);
    const { data } = await sent(block);
    expect(data.s).to.match(/^data:image\/png;base64,/).and.to.have.length.below(40_000);
  });

  it('shows a prefilled picture, which cannot be drawn on while read-only', async () => {
    const source = Object.assign(document.createElement('canvas'), { width: 60, height: 22 });
    source.getContext('2d').fillRect(0, 0, 9, 9);
    const block = await mountJson([{ ...SIGNATURE, default: source.toDataURL(), readOnly: true }]);
    await until(() => inkOf(block.querySelector('canvas')));
    await scribble(block.querySelector('canvas'));
    expect(await sent(block)).to.eql({ data: { s: source.toDataURL() } });
  });
});

describe('terms and conditions', () => {
  const approval = { name: 'ok', fieldType: 'checkbox', enabled: false, required: true };
  const text = (lines) => ({ fieldType: 'plain-text', richText: true, value: '<p>A term.</p>'.repeat(lines) });
  const terms = (...items) => panel('Terms', items, { properties: { 'fd:tnc': true } });

  it('can be approved once scrolled to the end, and again only so after a reset', async () => {
    const block = await mountJson([terms(text(40), approval)]);
    (await submit(block)).querySelector('a').click();
    expect([document.activeElement.className, control(block, 'ok').disabled]).to.eql(['form-terms', true]);
    await expectAccessibleInBothThemes(block);
    await press('End');
    await until(() => !control(block, 'ok').disabled);
    await press('Tab', 'Space');
    expect(await sent(block)).to.eql({ data: { ok: 'on' } });
    reset(block);
    await until(() => shown(block, '.form-terms-hint')[0]);
    expect(control(block, 'ok').disabled).to.equal(true);
  });

  it('takes a text that fits as read, but only once it is in sight', async () => {
    const block = await mountJson([toggle('go'), { ...terms(text(1), approval), rules: { visible: ticked('go') } }]);
    await new Promise(requestAnimationFrame);
    expect(control(block, 'ok').disabled).to.equal(true);
    control(block, 'go').click();
    await until(() => !control(block, 'ok').disabled);
  });

  it('waits for each link to be opened', async () => {
    const links = {
      name: 'links', fieldType: 'checkbox-group', ':type': 'core/toggleablelink', enum: ['/a', '/b', 'javascript:x'], enumNames: ['A', 'B'],
    };
    const block = await mountJson([panel('Terms', [text(1), approval, links], { ':type': 'core/termsandconditions' })]);
    block.addEventListener('click', (event) => event.target.closest('a') && event.preventDefault());
    const states = [...block.querySelectorAll('a[target=_blank]')].map((link) => {
      link.click();
      return control(block, 'ok').disabled;
    });
    expect([states, shown(block, '.form-link-opened')]).to.eql([[true, false], ['Opened', 'Opened']]);
    await expectAccessibleInBothThemes(block);
  });
});

describe('every input component', () => {
  const items = [
    { ...RATING, default: 2 },
    { ...SIGNATURE, default: 'data:image/png;base64,' },
    { name: 'n', fieldType: 'number-input', ':type': 'range', default: 3 },
    { name: 'p', fieldType: 'password' },
    { name: 'f', fieldType: 'file-input', default: { name: 'a.pdf' } },
    { name: 'c', fieldType: 'drop-down', ':type': 'searchable-select', enum: ['a'] },
  ];
  const usable = (block) => shown(block, '.field-all :is(input:enabled:not([readonly]), select:enabled, .form-link)').length;

  for (const [property, rule] of [['readOnly', ticked('lock')], ['enabled', `!(${ticked('lock')})`]]) {
    it(`follows its panel's ${property}`, async () => {
      const block = await mountJson([toggle('lock'), panel('all', items, { rules: { [property]: rule } })]);
      expect(usable(block)).to.equal(14);
      control(block, 'lock').click();
      expect(usable(block)).to.equal(0);
      await expectAccessibleInBothThemes(block);
      control(block, 'lock').click();
      expect(usable(block)).to.equal(14);
    });
  }
});

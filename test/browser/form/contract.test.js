// The markup contract: every type of field against every property that all of them honour.
import { expect } from 'chai';
import { control, errorOf, fill, isShown, mountJson, mountTable, problemsOf, sent, submit, texts } from './support.js';

const HTML_TYPES = {
  text: ['a', 'b'],
  email: ['a@example.com', 'b@example.com'],
  tel: ['020 7946 0000', '020 7946 0001'],
  url: ['https://a.example', 'https://b.example'],
  password: ['a', 'b'],
  search: ['a', 'b'],
  number: [1, 2],
  range: [1, 2],
  color: ['#aaaaaa', '#bbbbbb'],
  date: ['2030-01-01', '2030-01-02'],
  'datetime-local': ['2030-01-01T09:00', '2030-01-02T09:00'],
  time: ['09:00', '10:00'],
  month: ['2030-01', '2030-02'],
  week: ['2030-W01', '2030-W02'],
};

const OPTIONS = { enum: ['x', 'y'] };

/** `values` are two that it may have, `selector` finds its control, and `wrapper` starts its first class. */
const INPUTS = [
  ...Object.entries(HTML_TYPES).flatMap(([type, values]) => [type, `${type}-input`].map((fieldType) => (
    { fieldType, values, wrapper: type, selector: `input[type=${type}]` }
  ))),
  { fieldType: 'multiline-input', wrapper: 'multiline', values: ['a', 'b'], selector: 'textarea' },
  { fieldType: 'drop-down', more: OPTIONS, values: ['x', 'y'], selector: 'select' },
  { fieldType: 'checkbox', more: OPTIONS, values: ['y', 'x'], selector: 'input[type=checkbox]' },
  { fieldType: 'radio', more: { enum: ['x'] }, values: ['x', 'x'], selector: 'input[type=radio]' },
  { fieldType: 'file-input', wrapper: 'file', selector: 'input[type=file]' },
  { fieldType: 'radio-group', more: OPTIONS, values: ['x', 'y'], selector: 'fieldset' },
  { fieldType: 'checkbox-group', more: OPTIONS, values: [['x'], ['y']], selector: 'fieldset' },
];

const OTHERS = [
  { fieldType: 'panel', more: { items: [{ name: 'inner' }] }, selector: 'fieldset' },
  { fieldType: 'button', selector: 'button' },
  { fieldType: 'plain-text', more: { value: 'Text' }, selector: 'p' },
  { fieldType: 'heading', more: { value: 'Text' }, selector: 'h2' },
  { fieldType: 'image', more: { value: '/favicon.svg' }, selector: 'picture' },
];

async function draw({ fieldType, more, selector }, properties) {
  const block = await mountJson([{ fieldType, name: 'a', ...more, ...properties }]);
  const wrapper = block.querySelector('form > .field-wrapper');
  const element = wrapper.matches(selector) ? wrapper : wrapper.querySelector(selector);
  expect(problemsOf(block)).to.eql([]);
  return { block, wrapper, element, inputs: element === wrapper ? [...wrapper.querySelectorAll('input')] : [element] };
}

const labelOf = ({ wrapper }) => wrapper.querySelector(':scope > .field-label');

/** What every node honours. */
const COMMON = {
  async fieldType(type) {
    const { wrapper } = await draw(type);
    expect([...wrapper.classList]).to.include.members([`${type.wrapper ?? type.fieldType}-wrapper`, 'field-wrapper', 'field-a']);
  },
  async id(type) {
    const { wrapper, element } = await draw(type, { id: 'own' });
    expect([wrapper.dataset.id, element.id]).to.eql(['own', 'own']);
  },
  async visible(type) {
    expect([isShown((await draw(type)).wrapper), isShown((await draw(type, { visible: false })).wrapper)]).to.eql([true, false]);
  },
  async label(type) {
    const drawn = await draw(type, { label: { value: '<b>Bold</b>', richText: true, visible: true } });
    expect(texts(type.fieldType === 'button' ? drawn.element : labelOf(drawn), 'b')).to.eql(['Bold']);
  },
  async description(type) {
    const { wrapper } = await draw(type, { description: 'Help' });
    const described = wrapper.matches('[aria-describedby]') ? wrapper : wrapper.querySelector('[aria-describedby]');
    expect(texts(wrapper, `.field-description#${described.getAttribute('aria-describedby')}`)).to.eql(['Help']);
  },
  async tooltip(type) {
    expect((await draw(type, { tooltip: 'Tip' })).element.closest('[title]').title).to.equal('Tip');
  },
  async 'appliedCssClassNames and colspan'(type) {
    const { wrapper } = await draw(type, { appliedCssClassNames: 'one two', properties: { colspan: 4 } });
    expect([...wrapper.classList]).to.include.members(['one', 'two', 'col-4']);
  },
};

/** What every field that takes an answer honours besides. */
const OF_INPUTS = {
  async name(type) {
    expect([...new Set((await draw(type)).inputs.map(({ name }) => name))]).to.eql(['a']);
  },
  async 'a label that is not visible'(type) {
    const drawn = await draw(type, { label: { value: 'Unseen', visible: false } });
    const label = labelOf(drawn);
    expect([label.textContent, label.offsetWidth]).to.eql(['Unseen', 1]);
    expect(label.control ?? label.parentElement).to.equal(drawn.element);
  },
  async 'default and value'(type) {
    const [first, second] = type.values;
    expect((await sent((await draw(type, { default: first })).block)).data).to.eql({ a: first });
    const { block, inputs } = await draw(type, { default: first, value: second });
    const shown = inputs.filter((input) => !/checkbox|radio/.test(input.type) || input.checked).map(({ value }) => value);
    expect([shown, (await sent(block)).data]).to.eql([[String(second)], { a: second }]);
  },
  async required(type) {
    const { block, wrapper } = await draw(type, { required: true, constraintMessages: { required: 'Needed' } });
    expect(wrapper.dataset).to.include({ required: 'true', requiredErrorMessage: 'Needed' });
    await submit(block);
    // This control cannot be empty.
    expect(errorOf(block, 'a')).to.equal(type.fieldType.startsWith('color') ? undefined : 'Needed');
  },
  async readOnly(type) {
    const { inputs } = await draw(type, { readOnly: true });
    expect(inputs.every((input) => input.matches(':read-only:is([readonly], :disabled)'))).to.equal(true);
  },
  async enabled(type) {
    expect((await draw(type, { enabled: false })).inputs.every(({ disabled }) => disabled)).to.equal(true);
  },
  async placeholder(type) {
    const { element } = await draw(type, { placeholder: 'Hint' });
    expect(element.getAttribute('placeholder') ?? element.options[0].text).to.equal('Hint');
  },
  async autocomplete(type) {
    expect((await draw(type, { autocomplete: 'off' })).inputs.every((input) => input.matches('[autocomplete=off]'))).to.equal(true);
  },
};

const APPLIES = { 'default and value': ({ values }) => values, placeholder: ({ selector }) => selector !== 'fieldset' };

describe('the markup contract', () => {
  for (const [types, checks] of [[[...INPUTS, ...OTHERS], COMMON], [INPUTS, OF_INPUTS]]) {
    for (const [property, check] of Object.entries(checks)) {
      for (const type of types.filter(APPLIES[property] ?? Boolean)) it(`${type.fieldType} honours ${property}`, () => check(type));
    }
  }

  for (const type of [...Object.keys(HTML_TYPES), 'hidden', 'file', 'checkbox', 'radio']) {
    it(`draws a table's ${type}-input as that type`, async () => {
      const block = await mountTable(`${type}-input | A | a`, 'endpoint | /submit', 'prefill | a');
      expect([control(block, 'a').type, problemsOf(block)]).to.eql([type, []]);
    });
  }

  for (const [fieldType, type] of [['hidden-input', 'hidden'], ['submit-input', 'submit'], ['reset-input', 'reset']]) {
    it(`draws ${fieldType} as ${type}`, async () => {
      expect(control(await mountJson([{ fieldType, name: 'a' }]), 'a').type).to.equal(type);
    });
  }

  for (const several of [{ multiple: true }, { multiple: 'true', type: 'number' }, { type: 'array' }, { type: 'number[]' }]) {
    it(`lets a drop-down and a file field take several, given ${JSON.stringify(several)}`, async () => {
      const block = await mountJson([
        { fieldType: 'drop-down', name: 'a', enum: [1, 2, 3], default: [1], ...several },
        { fieldType: 'file-input', name: 'b', ...several },
        { fieldType: 'checkbox-group', name: 'c', enum: [1, 2], default: [2], ...several },
      ]);
      expect([control(block, 'a').multiple, control(block, 'b').multiple, problemsOf(block)]).to.eql([true, true, []]);
      control(block, 'a').options[2].selected = true;
      control(block, 'a').dispatchEvent(new Event('change', { bubbles: true }));
      expect((await sent(block)).data).to.eql({ a: [1, 3], c: [2] });
    });
  }

  it('lets an email field take several addresses, and checks each', async () => {
    const block = await mountJson([{ fieldType: 'email', name: 'a', multiple: true }]);
    fill(block, { a: 'a@example.com, b' });
    await submit(block);
    expect([control(block, 'a').multiple, errorOf(block, 'a')]).to.eql([true, 'Enter an email address like name@example.com.']);
    fill(block, { a: 'a@example.com, b@example.com' });
    expect((await sent(block)).data).to.eql({ a: ['a@example.com', 'b@example.com'] });
  });

  for (const [field, words] of [
    [{ fieldType: 'pasword' }, /field “a”, property “fieldType”.*“pasword” is not a fieldType.*Did you mean “password”\?/],
    [{ fieldType: 'hologram', ':type': 'rating' }, /“hologram” is not a fieldType.*Common ones are/],
    [{ fieldType: 'radio-group', enum: [1, 2], multiple: true }, /property “multiple”/],
  ]) {
    it(`gives a Problem for ${JSON.stringify(field)}, and still draws a field`, async () => {
      const block = await mountJson([{ name: 'a', ...field }]);
      expect(problemsOf(block)).to.have.length(1);
      expect([words.test(problemsOf(block)[0]), isShown(control(block, 'a').closest('.field-wrapper'))]).to.eql([true, true]);
    });
  }

  it('puts the form\'s id in its dataset', async () => {
    expect((await mountJson([{ name: 'a' }], { id: 'L2Zvcm0=' })).querySelector('form').dataset.id).to.equal('L2Zvcm0=');
  });
});

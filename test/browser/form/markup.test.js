import { expect } from 'chai';
import {
  control, expectAccessible, isShown, mountJson, mountTable, page, sent, submit, texts, wrapperOf,
} from './support.js';

const attributesOf = (element) => Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));

describe('markup', () => {
  it('draws a field as wrapper, label, control and description', async () => {
    const block = await mountJson([{
      fieldType: 'number-input',
      type: 'integer',
      id: 'age',
      name: 'age',
      label: { value: 'Age' },
      description: 'In years',
      required: true,
      minimum: 18,
      maximum: 99,
      constraintMessages: { minimum: 'Too small' },
    }]);
    const wrapper = wrapperOf(block, 'age');
    expect(wrapper.className).to.equal('number-wrapper field-wrapper field-age');
    expect(wrapper.dataset).to.include({ id: 'age', required: 'true', minimumErrorMessage: 'Too small' });
    expect(wrapper.getAttribute('data-minimumErrorMessage')).to.equal('Too small');
    expect([...wrapper.children].map(attributesOf)).to.eql([
      { for: 'age', class: 'field-label' },
      {
        type: 'number',
        id: 'age',
        name: 'age',
        required: '',
        'aria-required': 'true',
        min: '18',
        max: '99',
        step: '1',
        inputmode: 'numeric',
        'aria-describedby': 'age-description',
      },
      { class: 'field-description', id: 'age-description' },
    ]);
    expect(texts(wrapper, 'label, div')).to.eql(['Age', 'In years']);
  });

  const INPUTS = {
    'text-input': 'text',
    'date-input': 'date',
    'datetime-input': 'datetime-local',
    'datetime-local': 'datetime-local',
    'file-input': 'file',
    'multiline-input': 'textarea',
    'page-header': 'text',
    constructor: 'text',
    ...Object.fromEntries('email tel url password color range hidden search time month week number date checkbox radio'
      .split(' ').map((type) => [type, type])),
  };
  for (const [fieldType, type] of Object.entries(INPUTS)) {
    it(`draws ${fieldType} as ${type}`, async () => {
      expect(control(await mountJson([{ fieldType, name: 'a' }]), 'a').type).to.equal(type);
    });
  }

  it('honours what every field may have', async () => {
    const block = await mountJson([
      {
        name: 'a',
        default: 'x',
        placeholder: 'P',
        tooltip: '<p>Tip</p>',
        autocomplete: 'nickname',
        readOnly: true,
        minLength: 1,
        maxLength: 5,
        pattern: '\\w+',
        appliedCssClassNames: 'one two',
        properties: { colspan: 4 },
      },
      { name: 'b', enabled: false, value: 'y', default: 'z' },
      { name: 'c', visible: false },
      { name: 'd', fieldType: 'file-input', type: 'file[]', accept: ['image/*', ' application/pdf'] },
    ]);
    expect(attributesOf(control(block, 'a'))).to.include({
      placeholder: 'P', title: 'Tip', autocomplete: 'nickname', readonly: '', minlength: '1', maxlength: '5',
    });
    expect(control(block, 'a')).to.include({ value: 'x', pattern: '\\w+' });
    expect([...wrapperOf(block, 'a').classList]).to.include.members(['one', 'two', 'col-4']);
    expect(control(block, 'b')).to.include({ disabled: true, value: 'y' });
    expect(isShown(control(block, 'c'))).to.equal(false);
    expect(control(block, 'd')).to.include({ multiple: true, accept: 'image/*,application/pdf' });
  });

  it('keeps a label that is not visible as the name of its control', async () => {
    const block = await mountJson([{ name: 'a', label: { value: 'Query', visible: false } }]);
    const [label] = control(block, 'a').labels;
    expect(label.textContent).to.equal('Query');
    expect(label.offsetWidth).to.equal(1);
    await expectAccessible(block);
  });

  it('has no aria-describedby without a description', async () => {
    expect(control(await mountJson([{ name: 'a' }]), 'a').hasAttribute('aria-describedby')).to.equal(false);
  });

  it('draws a drop-down, with its values as labels when it has no names', async () => {
    const block = await mountJson([
      { name: 'a', fieldType: 'drop-down', enum: [1, 2], enumNames: ['One'], placeholder: 'Pick' },
      { name: 'b', fieldType: 'drop-down', type: 'string[]', enum: ['x', 'y', 'z'], default: ['x', 'z'] },
    ]);
    const options = [...control(block, 'a').options].map(({ value, text }) => [value, text]);
    expect(options).to.eql([['', 'Pick'], ['1', 'One'], ['2', '2']]);
    expect(control(block, 'a').options[0]).to.include({ disabled: true, selected: true });
    expect(control(block, 'b').multiple).to.equal(true);
    expect(texts(control(block, 'b'), ':checked')).to.eql(['x', 'z']);
  });

  it('starts a select on its Value and sends it as typed', async () => {
    const block = await mountTable('Type | Label | Options | Value', 'select | Land | USA, Germany | Germany', 'endpoint | /x');
    expect(texts(block, 'option')).to.eql(['USA', 'Germany']);
    expect(await sent(block)).to.eql({ land: 'Germany' });
  });

  it('draws checkboxes', async () => {
    const block = await mountJson([
      { name: 'a', fieldType: 'checkbox' },
      { name: 'b', fieldType: 'checkbox', enum: ['y', 'n'], properties: { variant: 'switch', alignment: 'right' } },
      { name: 'c', fieldType: 'checkbox', type: 'boolean', default: false, checked: true },
    ]);
    expect(control(block, 'a').value).to.equal('on');
    expect(attributesOf(control(block, 'b'))).to.include({ value: 'y', 'data-unchecked-value': 'n', role: 'switch' });
    expect([...wrapperOf(block, 'b').classList]).to.include.members(['checkbox-wrapper', 'switch', 'right']);
    expect(control(block, 'c').checked).to.equal(true);
  });

  for (const type of ['radio', 'checkbox']) {
    it(`draws a ${type} group as a fieldset`, async () => {
      const block = await mountJson([{ fieldType: `${type}-group`, name: 'g', enum: ['a', 'b'], maxItems: 2 }]);
      const wrapper = block.querySelector(`fieldset.${type}-group-wrapper.field-wrapper`);
      expect(texts(wrapper, 'legend.field-label')).to.eql(['g']);
      const inputs = [...wrapper.querySelectorAll(':scope > div > input')];
      expect(inputs.map(({ id, name, type: kind, labels }) => [id, name, kind, labels[0].textContent]))
        .to.eql([['g-0', 'g', type, 'a'], ['g-1', 'g', type, 'b']]);
      expect([wrapper.dataset.maxItems, wrapper.getAttribute('data-maxItems')]).to.eql(['2', '2']);
    });
  }

  it('draws panels, buttons, text and images', async () => {
    const block = await mountJson([
      { fieldType: 'panel', name: 'p', properties: { variant: 'boxed' }, items: [{ name: 'inner' }] },
      { fieldType: 'button', name: 'b', id: 'press' },
      { fieldType: 'plain-text', name: 't', value: '<b>Plain</b>' },
      { fieldType: 'plain-text', name: 'r', value: '<p><b>Rich</b></p>', richText: true, label: { value: 'L', visible: true } },
      { fieldType: 'heading', id: 'h', value: 'Title' },
      { fieldType: 'image', name: 'i', altText: 'Logo', properties: { 'fd:repoPath': '/icons/logo.svg' } },
    ]);
    expect(texts(block, 'fieldset.panel-wrapper.boxed[name=p] > legend')).to.eql(['p']);
    expect(block.querySelector('[name=p] [name=inner]')).to.be.instanceOf(HTMLInputElement);
    expect(block.querySelector('button.button#press[name=b]').type).to.equal('button');
    expect(wrapperOf(block, 'send').firstChild.type).to.equal('submit');
    expect(block.querySelector('.field-t').innerHTML).to.equal('<p id="t">&lt;b&gt;Plain&lt;/b&gt;</p>');
    expect(texts(block, '.field-r > label, .field-r > p > b')).to.eql(['L', 'Rich']);
    expect(texts(block, 'h2#h')).to.eql(['Title']);
    expect(block.querySelector('.image-wrapper picture > source + img').alt).to.equal('Logo');
  });

  it('changes an id only when the page has it already', async () => {
    page().innerHTML = '<h2 id="taken">Taken</h2>';
    const rows = ['text | Taken | taken', 'text | Free | free', 'endpoint | /x'];
    const [first, second] = [await mountTable(...rows), await mountTable(...rows)];
    expect(control(first, 'free').id).to.equal('free');
    const ids = [...page().querySelectorAll('[id]')].map(({ id }) => id);
    expect(new Set(ids).size).to.equal(ids.length);
    expect(control(second, 'free').labels[0].closest('.form')).to.equal(second);
  });

  it('works with fields that are named like the parts of a form', async () => {
    const names = ['action', 'submit', 'reset', 'prepend', 'append', 'dispatchEvent', 'addEventListener', 'description',
      '__proto__', 'constructor', 'length', 'parentNode'];
    const block = await mountTable(...names.map((name) => `text | L | ${name} | yes`), 'endpoint | /x');
    expect((await submit(block)).querySelectorAll('li')).to.have.length(names.length);
    expect(block.querySelector('.field-wrapper.field-description')).to.equal(null);
    for (const input of block.querySelectorAll('input')) {
      input.value = 'v';
      input.dispatchEvent(new Event('input', { bubbles: true }));
    }
    expect(Object.entries(await sent(block))).to.eql(names.map((name) => [name, 'v']));
  });

  it('keeps links, bold and italics in labels and help', async () => {
    const block = await mountTable(
      'Type | Label | Help',
      ['checkbox', '<p>Accept <a href="/terms" class="button">the <strong>terms</strong></a></p>', '<em>Now</em>'],
    );
    expect(block.querySelector('label').innerHTML).to.equal('Accept <a href="/terms">the <strong>terms</strong></a>');
    expect(block.querySelector('.field-description').innerHTML).to.equal('<em>Now</em>');
  });

  const UNSAFE = [
    ['<img src=x onerror="window.ran=1">a', 'a'],
    ['<script>window.ran=1</script>a<style>*{}</style>', 'a'],
    ['<a href="javascript:ran=1" onclick="ran=1">a</a>', '<a>a</a>'],
    ['<a href=" java\nscript:ran=1">a</a>', '<a>a</a>'],
    ['<a href="data:text/html,x">a</a>', '<a>a</a>'],
    ['<svg><a href="/x">b</a></svg><b style="color:red" id="b">a</b>', '<b>a</b>'],
    ['<form><input name="childNodes"><input name="localName"></form>a', 'a'],
    ['<iframe srcdoc="x"></iframe>1 < 2 &amp; 3', '1 &lt; 2 &amp; 3'],
  ];
  for (const [html, safe] of UNSAFE) {
    it(`cleans ${JSON.stringify(html)}`, async () => {
      const block = await mountJson([{ name: 'a', description: html }]);
      expect(block.querySelector('.field-description').innerHTML).to.equal(safe);
      expect(window.ran).to.equal(undefined);
    });
  }
});

import { expect } from 'chai';
import {
  choose, control, expectAccessibleInBothThemes, fill, mountJson, mountTable, panel, ticked, toggle, until,
} from './support.js';

const REVIEW = { fieldType: 'plain-text', ':type': 'site/components/form/review' };

const rows = (block) => [...block.querySelectorAll('.form-review dt')]
  .map((term) => `${term.textContent}: ${term.nextSibling.textContent}`);

describe('a review', () => {
  it('words each answer as it was asked, and leaves out what is hidden or still to come', async () => {
    const block = await mountJson([
      { name: 'size', fieldType: 'radio-group', enum: ['s', 'l'], enumNames: ['Small', 'Large'], default: 'l' },
      { name: 'tags', fieldType: 'checkbox-group', enum: [1, 2], enumNames: ['<b>One</b>', 'Two'], default: [1, 2] },
      { name: 'price', fieldType: 'number-input', displayFormat: '¤#,##0.00', default: 1200 },
      { name: 'zero', fieldType: 'number-input', default: 0 },
      { name: 'day', fieldType: 'date-input', default: '2025-05-01' },
      { name: 'secret', fieldType: 'password', default: 'abc' },
      { name: 'stars', fieldType: 'number-input', ':type': 'rating', default: 4 },
      { name: 'note', default: '<img src=x>', readOnly: true },
      { name: 'cv', fieldType: 'file-input' },
      toggle('news'),
      { name: 'gone', default: 'x', visible: false },
      { name: 'token', fieldType: 'hidden', default: 'x' },
      REVIEW,
      { name: 'later' },
    ]);
    await until(() => rows(block).length);
    expect(rows(block)).to.eql([
      'size: Large', 'tags: One\nTwo', 'price: $1,200.00', 'zero: 0', 'day: May 1, 2025', 'secret: ••••••••',
      'stars: 4 of 5 stars', 'note: <img src=x>', 'cv: Not answered', 'news: No',
    ]);
    expect(block.querySelectorAll('.form-review a')).to.have.length(9);
    await expectAccessibleInBothThemes(block);

    const link = block.querySelector('.form-review a');
    choose(control(block, 'cv'), new File(['x'], 'cv.pdf'));
    control(block, 'news').click();
    expect(rows(block).slice(-2)).to.eql(['cv: cv.pdf', 'news: Yes']);
    expect(link.isConnected, 'a new value redraws only its own row').to.equal(true);
  });

  it('follows rules and repeats', async () => {
    const block = await mountJson([
      toggle('more'),
      panel('Guest', [{ name: 'n', default: 'G' }], { repeatable: true, rules: { visible: ticked('more') } }),
      REVIEW,
    ]);
    await until(() => rows(block).length === 1);
    control(block, 'more').click();
    block.querySelector('.add').click();
    await until(() => rows(block).length === 3);
    expect([...block.querySelectorAll('.form-review [role=group]')].map(({ ariaLabel }) => ariaLabel)).to.eql(['Guest 1', 'Guest 2']);
  });

  it('is drawn when its step opens, and Change goes back to the field', async () => {
    const block = await mountTable('Type | Label', 'step | You', 'text | Name', 'step | Check', 'review | Your answers', 'endpoint | /x');
    fill(block, { name: 'Ann' });
    expect(rows(block)).to.eql([]);
    block.querySelector('.wizard-next').click();
    await until(() => rows(block).length);
    expect(rows(block)).to.eql(['Name: Ann']);
    const link = block.querySelector('.form-review a');
    expect(link.lastChild.textContent).to.equal('Change Name in You');
    link.click();
    expect(document.activeElement).to.equal(control(block, 'name'));
  });
});

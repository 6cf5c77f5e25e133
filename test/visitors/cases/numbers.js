import { describe, expect, it } from 'vitest';
import { formTable, row } from '../../support/form-pages.js';
import { needIme, openForm, openPage } from '../harness.js';
import { eventually } from '../visitor.js';

const openNumber = (lang, type = 'number', more = {}) => openForm([row(type, 'Amount', more)], lang);

describe('a number', () => {
  it.each([
    ['2,5', 'de', 'number', 2.5],
    ['1.000', 'de', 'number', 1000],
    ['1.000', 'de', 'integer', 1000],
    ['1.234,50', 'de', 'currency', 1234.5],
    ['2.5', 'en', 'number', 2.5],
    ['-1,000.25', 'en', 'number', -1000.25],
    ['1 000,5', 'fr', 'number', 1000.5],
    ['١٢٫٥', 'ar', 'number', 12.5],
    ['$1,200', 'en', 'currency', 1200],
    ['１。５', 'ja', 'number', 1.5],
    ['٤٢', 'en', 'integer', 42],
  ])('typed as "%s" on a page in %s, in a field of type %s, is sent as %d', async (text, lang, type, amount) => {
    const visitor = await openNumber(lang, type);
    await visitor.type('Amount', text);
    expect(await visitor.send()).toEqual({ amount });
  });

  it.each([
    ['1,5', 'en', 'number'],
    ['12e3', 'en', 'number'],
    ['12abc', 'en', 'number'],
    ['abc', 'en', 'number'],
    ['10²', 'en', 'number'],
    ['50¢', 'en', 'currency'],
    ['$5', 'de', 'currency'],
    ['1,2,3', 'de', 'number'],
    ['2,5', 'de', 'integer'],
    ['12345678901234567891', 'en', 'integer'],
  ])('typed as "%s" on a page in %s, in a field of type %s, is refused and left to be mended', async (text, lang, type) => {
    const visitor = await openNumber(lang, type);
    await visitor.type('Amount', text);
    await visitor.expectRefused('Amount');
    expect(await visitor.valueOf('Amount')).toBe(text);
    await visitor.retype('Amount', '42');
    expect(await visitor.send()).toEqual({ amount: 42 });
  });

  it.each([['en', /\d\.\d/], ['de', /\d,\d/]])('that cannot be read gets an example in %s', async (lang, example) => {
    const visitor = await openNumber(lang);
    await visitor.type('Amount', 'x');
    expect(await visitor.expectRefused('Amount')).toMatch(example);
  });

  it('is read when pasted', async () => {
    const visitor = await openNumber('de');
    await visitor.paste('Amount', ' 1.234,5 ');
    expect(await visitor.send()).toEqual({ amount: 1234.5 });
  });

  it('is read when Enter sends it from inside the field', async () => {
    const visitor = await openNumber('de');
    await visitor.type('Amount', '2,5');
    await visitor.keys('Enter');
    await eventually(() => visitor.recorder.posts).toEqual([{ answers: { amount: 2.5 }, status: 201 }]);
  });

  it('keeps its meaning when the visitor comes back to add a digit', async () => {
    const visitor = await openForm([row('number', 'Amount'), row('text', 'Note')], 'de');
    await visitor.type('Amount', '1,12');
    await visitor.type('Note', 'a');
    await visitor.type('Amount', '5');
    await visitor.click('Note');
    await visitor.click('Amount');
    expect(await visitor.send()).toEqual({ amount: 1.125, note: 'a' });
  });

  it('is replaced by typing after Tab has selected it', async () => {
    const visitor = await openForm([row('text', 'Note'), row('number', 'Amount', { Default: '100' })]);
    await visitor.type('Note', 'a');
    await visitor.keys('Tab');
    await visitor.driver.type('7');
    expect(await visitor.send()).toEqual({ note: 'a', amount: 7 });
  });

  it('has a selected part replaced by typing', async () => {
    const visitor = await openNumber('de');
    await visitor.type('Amount', '1234');
    await visitor.keys('ArrowLeft');
    await visitor.driver.press('ArrowLeft', 'Shift');
    await visitor.driver.type(',');
    expect(await visitor.send()).toEqual({ amount: 12.4 });
  });

  it('lets Tab and Shift+Tab pass through', async () => {
    const visitor = await openForm([row('text', 'Before'), row('number', 'Amount'), row('text', 'After')]);
    await visitor.type('Before', 'a');
    await visitor.keys('Tab', '1', 'Tab', 'b');
    await visitor.driver.press('Tab', 'Shift');
    await visitor.keys('2');
    await visitor.driver.press('Tab', 'Shift');
    await visitor.keys('c');
    expect(await visitor.send()).toEqual({ before: 'c', amount: 2, after: 'b' });
  });

  it.for([[['５'], 5], [['１', '１２', '１２．', '１２．５'], 12.5]])('composed with an IME as %j is sent once', async ([stages, amount], context) => {
    needIme(context);
    const visitor = await openNumber('ja');
    await visitor.click('Amount');
    for (const text of stages) await visitor.driver.ime.compose(text);
    await visitor.driver.ime.commit(stages.at(-1));
    expect(await visitor.send()).toEqual({ amount });
  });

  it('stays as it is while the wheel scrolls the page', async () => {
    const visitor = await openPage(formTable([row('number', 'Amount')]) + '\n\nMore to read.'.repeat(60));
    await visitor.type('Amount', '100');
    const { centre, top } = await visitor.field('Amount');
    // Browsers turn the number only when something listens to the wheel, as analytics scripts do.
    await visitor.driver.evaluate(() => document.activeElement.addEventListener('wheel', () => {}, { passive: false }));
    await visitor.driver.wheel(centre, 120);
    await eventually(async () => (await visitor.field('Amount')).top).toBeLessThan(top);
    expect(await visitor.send()).toEqual({ amount: 100 });
  });
});

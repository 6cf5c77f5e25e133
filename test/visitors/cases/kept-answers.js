import { describe, expect, it } from 'vitest';
import { formTable, row } from '../../support/form-pages.js';
import { openForm, openPage, publish } from '../harness.js';
import { eventually } from '../visitor.js';

describe('answers, with no draft setting,', () => {
  it('are there after following a link in a label, then Back', async () => {
    const terms = await publish('# The terms');
    const visitor = await openForm([row('text', 'City'), row('checkbox', `I accept [the terms](${terms})`, { Name: 'accepted' })]);
    await visitor.type('City', 'Bonn');
    await visitor.click('I accept');
    await visitor.press('the terms');
    await eventually(() => visitor.read('h1')).toEqual(['The terms']);
    await visitor.driver.back();
    await eventually(() => visitor.valueOf('City')).toBe('Bonn');
    expect(await visitor.send()).toEqual({ city: 'Bonn', accepted: 'on' });
  });

  it('are there after a reload, the one still being typed too', async () => {
    const visitor = await openForm([row('radio', 'Size', { Options: 'Small, Large' }), row('text', 'City'), row('number', 'Amount')], 'de');
    await visitor.click('Large');
    await visitor.type('City', 'Bonn');
    await visitor.type('Amount', '1,125');
    await visitor.reload();
    await eventually(() => visitor.valueOf('City')).toBe('Bonn');
    expect(await visitor.send()).toEqual({ size: 'Large', city: 'Bonn', amount: 1.125 });
  });

  it('are there after Back to an earlier page, then Forward', async () => {
    const visitor = await openForm([row('text', 'City')]);
    await visitor.type('City', 'Bonn');
    await visitor.driver.back();
    await eventually(() => visitor.read('h1')).toEqual(['Blank']);
    await visitor.driver.forward();
    await eventually(() => visitor.valueOf('City')).toBe('Bonn');
    expect(await visitor.send()).toEqual({ city: 'Bonn' });
  });

  it('are kept without secrets and files', async () => {
    const visitor = await openForm([
      row('text', 'City'), row('password', 'Secret'), row('text', 'Card', { Autocomplete: 'cc-number' }), row('file', 'Upload'),
    ]);
    await visitor.type('City', 'Bonn');
    await visitor.type('Secret', 'sesame');
    await visitor.type('Card', '4111111111111111');
    await visitor.chooseFile('payslip.csv', 'text/csv');
    // A form may empty its storage as it reads it, so look from another page.
    await visitor.driver.back();
    await eventually(() => visitor.read('h1')).toEqual(['Blank']);
    const kept = () => visitor.driver.evaluate(() => JSON.stringify([{ ...sessionStorage }, { ...localStorage }]));
    await eventually(kept).toContain('Bonn');
    expect(await kept()).not.toMatch(/sesame|4111111111111111|payslip/);
  });

  it('are forgotten once they are sent', async () => {
    const visitor = await openForm([row('text', 'City'), row('text', 'Note')]);
    await visitor.type('City', 'Bonn');
    await visitor.reload();
    await eventually(() => visitor.valueOf('City')).toBe('Bonn');
    await visitor.send();
    await visitor.reload();
    await visitor.type('Note', 'a');
    expect(await visitor.send()).toEqual({ note: 'a' });
  });

  it('go back to their own form when two forms use one name', async () => {
    const form = (label) => formTable([row('text', label, { Name: 'city' })], `Send ${label}`);
    const visitor = await openPage(`${form('Home')}\n\nAnd:\n\n${form('Work')}`);
    await visitor.type('Home', 'Bonn');
    await visitor.type('Work', 'Köln');
    await visitor.reload();
    await eventually(() => visitor.valueOf('Work')).toBe('Köln');
    expect(await visitor.send('Send Work')).toEqual({ city: 'Köln' });
    expect(await visitor.send('Send Home')).toEqual({ city: 'Bonn' });
  });

  it('go back to a form in a modal, and not to the page\'s', async () => {
    const modal = await publish(formTable([row('text', 'Work', { Name: 'city' })], 'Ask'), { under: '/modals' });
    const visitor = await openPage(`${formTable([row('text', 'Home', { Name: 'city' })])}\n\n[Open](${modal})`);
    await visitor.type('Home', 'Bonn');
    await visitor.press('Open');
    await visitor.type('Work', 'Paris');
    await visitor.reload();
    await eventually(() => visitor.valueOf('Home')).toBe('Bonn');
    await visitor.press('Open');
    await eventually(() => visitor.valueOf('Work')).toBe('Paris');
    expect(await visitor.send('Ask')).toEqual({ city: 'Paris' });
  });
});

import { describe, expect, it } from 'vitest';
import { row } from '../../support/form-pages.js';
import { browser, openForm, openPage, publish } from '../harness.js';

/** The browser's own date field orders its parts by the interface's language, whatever the page's. */
const MARCH_27 = { en: '03/27/', de: '27.03.' }[browser.language];

function stopClock(instant) {
  const now = Date.parse(instant);
  window.Date = class extends Date {
    static now = () => now;

    constructor(...args) {
      super(...args.length > 0 ? args : [now]);
    }
  };
}

describe('a date', () => {
  it('is sent as it was typed', async () => {
    const visitor = await openForm([row('date', 'Born')]);
    await visitor.typeWithoutClick('Born', `${MARCH_27}1985`);
    expect(await visitor.send()).toEqual({ born: '1985-03-27' });
  });

  // Chromium forgets a half-typed year when a script touches the field's limits.
  it('is sent as it was typed when it has a Max, and after it was refused', async () => {
    const visitor = await openForm([row('date', 'Born', { Required: 'yes', Max: '2020-01-01' })]);
    await visitor.expectRefused('Born');
    await visitor.typeWithoutClick('Born', `${MARCH_27}1985`);
    expect(await visitor.send()).toEqual({ born: '1985-03-27' });
  });

  it.each([['the year 85', '85'], ['no year', '']])('with %s is refused, with an example', async (_, year) => {
    const visitor = await openForm([row('date', 'Born')]);
    await visitor.typeWithoutClick('Born', MARCH_27 + year);
    expect(await visitor.expectRefused('Born')).toMatch(/\d{4}/);
  });

  it('from today() at 20:00 in Denver is the visitor\'s day', async () => {
    const items = [
      { fieldType: 'text-input', name: 'who', label: { value: 'Who' } },
      // It waits for an answer, so it runs after the clock is set.
      { fieldType: 'date-input', name: 'signed', label: { value: 'Signed' }, rules: { value: 'who && today()' } },
      { fieldType: 'button', buttonType: 'submit', name: 'send', label: { value: 'Send' } },
    ];
    const path = await publish(JSON.stringify({ adaptiveform: '0.12.0', items }), { extension: 'json' });
    const visitor = await openPage(`| Form |\n| --- |\n| [${path}](${path}) |`);
    await visitor.driver.evaluate(stopClock, '2027-03-11T03:00:00Z');
    expect(await visitor.driver.evaluate(() => new Date().getHours())).toBe(20);
    await visitor.type('Who', 'Ann');
    expect(await visitor.send()).toEqual({ data: { who: 'Ann', signed: '2027-03-10' } });
  });
});

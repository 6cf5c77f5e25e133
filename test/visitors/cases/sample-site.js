import { describe, expect, it } from 'vitest';
import { stored, visit } from '../harness.js';
import { eventually } from '../visitor.js';

describe('the sample site', () => {
  it('refuses the home page\'s form while it is wrong, then stores it', async () => {
    const { type, typeWithoutClick, retype, keys, click, read, submit, send } = await visit('/');
    expect(await submit('Send message')).toEqual([]);
    expect(await read('.field-invalid')).toHaveLength(4);

    await type('Your name', 'Zoë <b>');
    await type('Email', 'nobody');
    await typeWithoutClick('Topic', 'An');
    await type('Message', 'A');
    await keys('Enter', 'B');
    expect(await submit('Send message')).toEqual([]);
    expect(await read('.form-error-summary a')).toEqual([expect.stringMatching(/email/i)]);

    await retype('Email', 'zoe@example.com');
    await click('Send me');
    await send('Send message');
    expect(await stored('/')).toEqual([
      { name: 'Zoë <b>', email: 'zoe@example.com', topic: 'An idea, big or small', message: 'A\nB', notes: 'on' },
    ]);
  });

  it('lets a click on Submit land although leaving a field moves the button', async () => {
    const { driver, field, button, click, type, keys, read, waitFor } = await visit('/');
    await click('Your name');
    await keys('Tab');
    await eventually(() => read('.form-error')).toHaveLength(1);
    await type('Email', 'wrong');
    const distanceDown = async () => (await button('Send message')).top - (await field('Email')).top;
    const { centre, top } = await button('Send message', 'point');
    const before = await distanceDown();

    // At the top edge, which one line of error would move from under the pointer, and as slowly as a hand.
    await driver.click({ x: centre.x, y: top + 4 }, 150);
    await waitFor('.form-error-summary');
    expect(await distanceDown()).toBeGreaterThan(before + 4);
  });

  it('works out a loan, and takes the application through its steps', async () => {
    const { driver, press, type, typeWithoutClick, focus, keys, click, valueOf, read, waitFor, send } = await visit('/loan');
    await focus('Term');
    await keys('End');
    await click('A car');
    await focus('Amount');
    await keys(...Array(20).fill('ArrowRight'));
    expect([await valueOf('Term'), await valueOf('Each month'), await valueOf('In all')]).toEqual(['7', '$291.21', '$24,461.64']);

    await press('Next');
    await click('Full name');
    await press('Next');
    await eventually(() => read('.field-invalid')).toHaveLength(4);
    await type('Full name', 'A');
    await typeWithoutClick('Date of birth', '01/01/1990');
    await type('Email', 'a@example.com');
    await type('Country', 'germ');
    await press('Germany');
    await press('Next');

    await type('Source', 'Salary');
    await type('Amount each month', '500');
    await eventually(() => read('.field-warning strong')).toEqual(['That is over 40% of your income.']);
    await press('Next');

    await eventually(() => read('.wizard-count')).toEqual(['Step 4 of 4']);
    await driver.evaluate(() => document.querySelector('.field-text').closest('[tabindex]').scrollBy(0, 9999));
    await waitFor('[name=accepted]:enabled');
    await click('I have read the terms');
    await driver.evaluate(() => [...document.querySelectorAll('.field-signature input')].at(-1).focus());
    await driver.type('A');
    await send('Apply');
    expect(await stored('/forms/loan.json')).toMatchObject([{
      loan: { amount: 20_000, years: 7, rate: 0.059, monthly: 291.21 },
      applicant: { born: '1990-01-01', country: 'DE' },
      finances: { incomes: [{ source: 'Salary', amount: 500 }], share: 0.58 },
      signature: expect.stringMatching(/^data:image\/png/),
    }]);
  });
});

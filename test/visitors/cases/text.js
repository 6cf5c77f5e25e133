import { describe, expect, it } from 'vitest';
import { row } from '../../support/form-pages.js';
import { needIme, openForm } from '../harness.js';
import { eventually } from '../visitor.js';

const openField = (type, more) => openForm([row(type, 'Answer', more)]);

describe('text with a Max', () => {
  const LONG = 'abcdefghijklmnopqrstu';

  it.each([['text', 'paste'], ['text', 'type'], ['textarea', 'paste']])('is kept and refused when too long: %s, %s', async (type, how) => {
    const visitor = await openField(type, { Max: 10 });
    await visitor[how]('Answer', LONG);
    await visitor.expectRefused('Answer');
    expect(await visitor.valueOf('Answer')).toBe(LONG);
    expect(await visitor.read('main [maxlength="10"]')).toHaveLength(1);
  });

  it.each([['𠮷田', 2], ['cat😹', 4], ['👩‍👩‍👧', 1]])('takes "%s" as %d characters, and so does the service', async (answer, Max) => {
    const visitor = await openField('text', { Max });
    await visitor.paste('Answer', answer);
    expect(await visitor.send()).toEqual({ answer });
  });

  it('refuses one such character too many', async () => {
    const visitor = await openField('text', { Max: 4 });
    await visitor.paste('Answer', 'cats😹');
    await visitor.expectRefused('Answer');
    expect(await visitor.valueOf('Answer')).toBe('cats😹');
  });

  it('is counted as a reader would count it', async () => {
    const visitor = await openField('textarea', { Max: 10 });
    await visitor.paste('Answer', 'cat😹');
    await eventually(() => visitor.read('.form-count')).toEqual([expect.stringMatching(/\b6\b/)]);
  });

  it('has a selection replaced by typing when it is full', async () => {
    const visitor = await openField('text', { Max: 4 });
    await visitor.type('Answer', 'abcd');
    await visitor.driver.press('ArrowLeft', 'Shift');
    await visitor.driver.type('x');
    expect(await visitor.send()).toEqual({ answer: 'abcx' });
  });

  it('lets an IME pass the Max on its way to a shorter word', async (context) => {
    needIme(context);
    const visitor = await openField('text', { Max: 2 });
    await visitor.click('Answer');
    for (const text of ['よ', 'よし', 'よしだ']) await visitor.driver.ime.compose(text);
    await visitor.driver.ime.commit('𠮷田');
    expect(await visitor.send()).toEqual({ answer: '𠮷田' });
  });
});

describe('text', () => {
  it.each([
    ['text', '12345 ', '12345', { Pattern: '`\\d{5}`' }],
    ['url', 'https://example.com/a ', 'https://example.com/a', {}],
    ['url', 'www.example.com/a', 'https://www.example.com/a', {}],
    ['email', ' ann@example.com ', 'ann@example.com', {}],
    ['password', ' open sesame ', ' open sesame ', {}],
  ])('pasted in a field of type %s as "%s" is sent as "%s"', async (type, text, answer, more) => {
    const visitor = await openField(type, more);
    await visitor.paste('Answer', text);
    expect(await visitor.send()).toEqual({ answer });
  });

  it.each([['email', 'a..b@example.com'], ['phone', 'banana'], ['phone', '1'], ['url', 'not an address']])(
    'typed in a field of type %s as "%s" is refused',
    async (type, text) => {
      const visitor = await openField(type);
      await visitor.type('Answer', text);
      await visitor.expectRefused('Answer');
    },
  );

  it.each([['ann@example.com,', 'ann@example.com'], ['Ann<a@example.com>', 'a@example.com']])(
    'typed in an email field as "%s" is mended or refused',
    async (text, answer) => {
      const visitor = await openField('email');
      await visitor.type('Answer', text);
      const posts = await visitor.submit();
      if (posts.length > 0) expect(posts).toEqual([{ answers: { answer }, status: 201 }]);
      else await visitor.expectMarked('Answer');
    },
  );

  it('passes as a phone number in any real way of writing one', async () => {
    const numbers = { a: '+44 (0)20 7946 0958', b: '(303) 555-0142 ext. 12', c: '030/123456-78', d: '01.99.00.12.34' };
    const visitor = await openForm(Object.keys(numbers).map((Name) => row('phone', `Phone ${Name}`, { Name })));
    for (const [name, number] of Object.entries(numbers)) await visitor.type(`Phone ${name}`, number);
    expect(await visitor.send()).toEqual(numbers);
  });

  it('is sent when a password manager sets it and fires no event', async () => {
    const visitor = await openForm([row('email', 'Login', { Required: 'yes' }), row('password', 'Secret', { Required: 'yes' })]);
    await visitor.driver.evaluate(() => {
      document.querySelector('[name=login]').value = 'ann@example.com';
      document.querySelector('[name=secret]').value = 'open sesame';
    });
    expect(await visitor.send()).toEqual({ login: 'ann@example.com', secret: 'open sesame' });
  });
});

import { describe, expect, it } from 'vitest';
import { row } from '../../support/form-pages.js';
import { openForm } from '../harness.js';
import { eventually } from '../visitor.js';

const titleOf = ({ driver }) => driver.evaluate(() => document.title);

describe('a message', () => {
  it('leaves the help in view', async () => {
    const visitor = await openForm([row('text', 'Code', { Pattern: '`\\d{5}`', Help: 'Five digits, like 12345' })]);
    await visitor.type('Code', '12');
    await visitor.expectRefused('Code');
    expect((await visitor.field('Code')).help).toBe('Five digits, like 12345');
  });

  it('names a required question that has no answer', async () => {
    const visitor = await openForm([row('text', 'Home town', { Required: 'yes' })]);
    expect(await visitor.expectRefused('Home town')).toMatch(/home town/i);
  });

  it('puts a prefix on the page\'s title, until the form is sent', async () => {
    const visitor = await openForm([row('text', 'City', { Required: 'yes' })]);
    const title = await titleOf(visitor);
    await visitor.expectRefused('City');
    await eventually(() => titleOf(visitor)).toMatch(new RegExp(`^\\S.*${title}$`));
    await visitor.type('City', 'Bonn');
    await visitor.send();
    await eventually(() => titleOf(visitor)).toBe(title);
  });

  it('in the page\'s title gives the step', async () => {
    const visitor = await openForm(['One', 'Two', 'Three'].flatMap((label) => [row('step', `About ${label}`), row('text', label)]));
    await visitor.press('Next');
    await eventually(() => titleOf(visitor)).toMatch(/\b2\b|About Two/);
    expect(await titleOf(visitor)).toContain('A case');
  });

  it('differs for each of 413, 404, 429 and 500 from the service, and the answers stay', async () => {
    const visitor = await openForm([row('text', 'City')]);
    await visitor.type('City', 'Bonn');
    const messages = [];
    const message = async () => (await visitor.read('.form-message.error-message'))[0] ?? '';
    for (const status of [500, 413, 404, 429]) {
      visitor.recorder.refusal = status;
      expect(await visitor.submit()).toEqual([{ answers: { city: 'Bonn' }, status }]);
      await eventually(message).not.toBeOneOf(['', ...messages]);
      messages.push(await message());
    }
    visitor.recorder.refusal = undefined;
    expect(await visitor.send()).toEqual({ city: 'Bonn' });
  });
});

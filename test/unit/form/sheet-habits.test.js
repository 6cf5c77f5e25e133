import { describe, expect, it } from 'vitest';
import { block } from './support.js';

const sheet = (...data) => block(['/f.json'], { '/f.json': { data } });

describe('a sheet that fits two dialects', () => {
  const NAME = { Name: 'a', Type: 'text', Label: 'A' };
  const submit = (Value) => ({ Name: 'go', Type: 'submit', Label: 'Send', Value });

  it.each([
    ['Thank you!', { thankYou: 'Thank you!' }],
    ['https://example.com/thanks', { redirect: 'https://example.com/thanks' }],
  ])('takes the submit row\'s Value %s', async (value, settings) => {
    expect(await sheet(NAME, submit(value))).toMatchObject({ problems: [], form: { dialect: 'collection-v1', settings } });
  });

  it.each(['Send', 'submit'])('does not thank with the button\'s own word %s', async (value) => {
    const { form, problems } = await sheet(NAME, submit(value));
    expect([form.settings.thankYou, problems]).toEqual([undefined, []]);
  });

  it('tells of a Value that a confirmation row overrules', async () => {
    expect(await sheet(NAME, { Type: 'confirmation', Value: '/thanks' }, submit('Thanks')))
      .toMatchObject({ problems: [{ code: 'second-outcome', row: 4 }], form: { settings: { redirect: '/thanks' } } });
  });

  it.each([['legacy', {}], ['milo', { Required: 'x' }]])('read as %s, has Extra as a style and as a redirect', async (dialect, more) => {
    const read = await sheet({ Field: 'a', Label: 'A', Extra: 'wide', ...more }, { Field: 'go', Type: 'submit', Extra: '/thanks' });
    expect(read).toMatchObject({ problems: [], form: { dialect, settings: { redirect: '/thanks' } } });
    expect(read.fields[0].appliedCssClassNames).toBe('form-text-wrapper form-wide');
  });
});

describe('a legacy sheet', () => {
  it.each([['text-field', 'text-input'], ['Email Field', 'email']])('reads the type %s', async (Type, fieldType) => {
    expect(await sheet({ Field: 'a', Label: 'A', Type })).toMatchObject({ problems: [], fields: [{ fieldType }] });
  });

  it('ignores a Format that the name does not bear out', async () => {
    const { fields, problems } = await sheet(...['firstName', 'workEmail'].map((Field) => ({ Field, Label: Field, Format: 'email' })));
    expect([fields.map(({ format }) => format), problems]).toEqual([[undefined, 'email'], []]);
  });
});

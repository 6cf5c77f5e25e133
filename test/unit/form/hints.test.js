import { expect, it } from 'vitest';
import { guessHints } from '../../../blocks/form/definition/autofill.ts';
import { adaptive, table } from './support.js';

const given = (form, hint) => [...guessHints(form)].filter(([{ buttonType }]) => !buttonType).map(([, hints]) => hints[hint] ?? '-');

const autocompletes = async (rows) => (
  given((await table('Field type | Label | Name | Options | Repeatable', ...rows)).form, 'autocomplete').join(', ')
);

it.each([
  ['text | Your name', 'name'],
  ['text | What’s your full name?', 'name'],
  ['text | Surname (optional)', 'family-name'],
  ['text | What should we call you? | firstName', 'given-name'],
  ['text | Company *', 'organization'],
  ['text | ZIP code', 'postal-code'],
  ['text | Billing address', 'billing street-address'],
  ['textarea | Address', 'street-address'],
  ['text | E-mail address', 'email'],
  ['email | Where can we reach you?', 'email'],
  ['phone | Number', 'tel'],
  ['url | Website', 'url'],
  ['date | Date of birth', 'bday'],
  ['select | Country | | France, Spain', 'country-name'],
  ['select | Country | | FR, ES', 'country'],
  ['text | Prénom', 'given-name'],
  ['text | Straße', 'street-address'],
  ['text | Código postal', 'postal-code'],
  ['text | 郵便番号', 'postal-code'],
  ['text | الاسم الأول', 'given-name'],
  ["text | Guest's name | name", '-'],
  ['text | Pet name | name', '-'],
  ['text | Dish | name', '-'],
  ['text | User name', '-'],
  ['text | Child’s first name | first_name', '-'],
  ['email | Friend’s email', '-'],
  ['email | Email | recipient_email', '-'],
  ['phone | Emergency contact', '-'],
  ['url | Link to the fault', '-'],
  ['text | IP address', '-'],
  ['text | State', '-'],
  ['select | Country of birth | country | France, Spain', '-'],
  ['text | Destination city | city', '-'],
  ['checkbox | Email', '-'],
  ['number | Phone', '-'],
  ['hidden | | email', '-'],
  ['signature | Full name', '-'],
])('%s may be filled with %s', async (row, expected) => {
  expect(await autocompletes([row])).toBe(expected);
});

it.each([
  [['text | Prénom', 'text | Nom'], 'given-name, family-name'],
  [['text | Nombre', 'text | Apellidos'], 'given-name, family-name'],
  [['text | Address', 'text | Address line 2', 'text | State'], 'address-line1, address-line2, address-level1'],
  [['email | Email', 'email | Confirm email', 'email | Another email'], 'email, email, -'],
  [['fieldset | Billing', 'text | City', 'fieldset | Shipping', 'text | City'], 'billing address-level2, shipping address-level2'],
  [['fieldset | Next of kin', 'text | Name', 'fieldset | You', 'text | Name'], '-, name'],
  [['fieldset | Company', 'text | Name'], '-'],
  [['fieldset | Venue', 'text | Name', 'text | City'], '-, -'],
  [['step | Let’s begin', 'text | Name'], 'name'],
  [['step | Register for the event', 'email | Email'], 'email'],
  [['fieldset | Person | | | yes', 'text | First name', 'email | Email'], '-, -'],
])('%j may be filled with %s', async (rows, expected) => {
  expect(await autocompletes(rows)).toBe(expected);
});

it('keeps what the author gave, and fills nothing that the visitor cannot type', () => {
  const { form } = adaptive([
    { name: 'email', autocomplete: 'off' }, { name: 'city', readOnly: true }, { name: 'zip', rules: { value: 'city' } },
  ]);
  expect(given(form, 'autocomplete')).toEqual(['off', '-', '-']);
});

it.each([
  [{ type: 'integer' }, 'numeric'],
  [{ type: 'integer', minimum: -5 }, '-'],
  [{ type: 'number' }, '-'],
  [{ type: 'number', minimum: 0 }, 'decimal'],
  [{ pattern: '\\d{5}' }, 'numeric'],
  [{ pattern: '^[1-9][0-9]{3,}$' }, 'numeric'],
  [{ pattern: '(\\d{4}|\\d{6})' }, 'numeric'],
  [{ pattern: '\\d{5}(-\\d{4})?' }, '-'],
  [{ pattern: '[0-9 ]+' }, '-'],
  [{ pattern: '\\+\\d+' }, '-'],
  [{ pattern: '[A-Z]\\d' }, '-'],
  [{ name: 'postcode' }, '-'],
  [{ name: 'phone' }, 'tel'],
  [{ fieldType: 'tel', pattern: '\\d+' }, '-'],
])('%j gets the keyboard %s', (field, expected) => {
  expect(given(adaptive([{ name: 'f', ...field }]).form, 'inputMode')).toEqual([expected]);
});

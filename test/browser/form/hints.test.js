import { expect } from 'chai';
import { expectAccessible, mountJson, mountTable, until } from './support.js';

const hintsOf = (block) => [...block.querySelectorAll('input, select')]
  .map((input) => ['autocomplete', 'inputmode'].map((name) => input.getAttribute(name) ?? '-').join(' '));

describe('autocomplete and inputmode', () => {
  it('are on the controls, where the author gave none', async () => {
    const block = await mountTable(
      'Field type | Label | Autocomplete | Pattern | Options',
      'text | First name', 'email | Email', 'phone | Phone | off', 'text | Postcode | | \\d{5}', 'integer | Seats',
      'select | Country | | | France, Spain', 'text | Subject', 'endpoint | /answers',
    );
    block.querySelector('input').focus();
    await until(() => block.querySelector('select').autocomplete);
    expect(hintsOf(block)).to.eql(['given-name -', 'email -', 'off -', 'postal-code numeric', '- numeric', 'country-name -', '- -']);
    await expectAccessible(block);
  });

  it('are there from the start for the commonest fields of a plain table', async () => {
    const block = await mountTable(
      'text | Your name', 'email | Email address', 'phone | Phone number', 'integer | Seats', 'email | Email', 'text | Guest\'s name',
    );
    expect(hintsOf(block)).to.eql(['name -', 'email -', 'tel -', '- numeric', '- -', '- -']);
  });

  it('give a new instance its keyboard, and nobody\'s details', async () => {
    const block = await mountJson([{ name: 'rows', repeatable: true, items: [{ name: 'email' }, { name: 'age', type: 'integer' }] }]);
    block.querySelector('.add').click();
    expect(hintsOf(block)).to.eql(['- -', '- numeric', '- -', '- numeric']);
  });
});

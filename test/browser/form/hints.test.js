import { expect } from 'chai';
import { expectAccessible, mountJson, mountTable } from './support.js';

const hintsOf = (block) => [...block.querySelectorAll('input, select')]
  .map((input) => ['autocomplete', 'inputmode'].map((name) => input.getAttribute(name) ?? '-').join(' '));

describe('autocomplete and inputmode', () => {
  it('are on the controls, where the author gave none', async () => {
    const block = await mountTable(
      'Field type | Label | Autocomplete | Pattern | Options',
      'text | First name', 'email | Email', 'phone | Phone | off', 'text | Postcode | | \\d{5}', 'integer | Seats',
      'select | Country | | | France, Spain', 'text | Subject', 'endpoint | /answers',
    );
    expect(hintsOf(block)).to.eql(['given-name -', 'email -', 'off -', 'postal-code numeric', '- numeric', 'country-name -', '- -']);
    await expectAccessible(block);
  });

  it('give a new instance its keyboard, and nobody\'s details', async () => {
    const block = await mountJson([{ name: 'rows', repeatable: true, items: [{ name: 'email' }, { name: 'age', type: 'integer' }] }]);
    block.querySelector('.add').click();
    expect(hintsOf(block)).to.eql(['- -', '- numeric', '- -', '- numeric']);
  });
});

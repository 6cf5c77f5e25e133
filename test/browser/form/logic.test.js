import { expect } from 'chai';
import {
  control, errorOf, fill, isShown, mountTable, problemsOf, sent, submit, texts, type, until,
} from './support.js';

const mount = (...rows) => mountTable(...rows, 'endpoint | /x');

describe('a table\'s logic columns', () => {
  it('show and require a text only while Other is ticked, and take one tick for the group', async () => {
    const block = await mount(
      'Type | Label | Options | Required | Show if',
      'checkbox | Music | Rock, Pop, Other | yes', 'text | Which || yes | music includes Other',
    );
    const other = block.querySelector('[value=Other]');
    expect([isShown(control(block, 'which')), problemsOf(block)]).to.eql([false, []]);
    other.click();
    await submit(block);
    expect(errorOf(block, 'which')).to.equal('Enter an answer for “Which”.');
    other.click();
    block.querySelector('[value=Pop]').click();
    expect(await sent(block)).to.eql({ music: ['Pop'] });
  });

  it('compare numbers as numbers', async () => {
    const block = await mount('Type | Label | Show if', 'number | n', 'text | Why | n &gt; 10');
    expect(['9', '11'].map((n) => fill(block, { n }) ?? isShown(control(block, 'why')))).to.eql([false, true]);
  });

  it('require and check a field, with the author\'s message', async () => {
    const block = await mount(
      'Type | Label | Required if | Valid if | Valid if message',
      'email | Mail', 'email | Again | mail is not empty | again = mail | Not the same',
    );
    fill(block, { mail: 'a@example.com' });
    await submit(block);
    expect(errorOf(block, 'again')).to.equal('Enter an answer for “Again”.');
    fill(block, { again: 'b@example.com' });
    expect(errorOf(block, 'again')).to.equal('Not the same');
    fill(block, { again: 'a@example.com' });
    expect(await sent(block)).to.eql({ mail: 'a@example.com', again: 'a@example.com' });
  });

  it('total a repeat as it grows and shrinks', async () => {
    const block = await mount(
      'Type | Label | Fieldset | Repeatable | Calculate',
      'fieldset | Item || yes', 'number | Amount | Item', 'number | Total ||| SUM(amount)',
    );
    block.querySelector('button.add').click();
    const amounts = await until(() => block.querySelectorAll('[name=amount]')[1] && block.querySelectorAll('[name=amount]'));
    amounts.forEach((input, index) => type(input, String(index + 2)));
    expect([control(block, 'total').value, control(block, 'total').readOnly]).to.eql(['5', true]);
    block.querySelector('button.remove').click();
    expect(control(block, 'total').value).to.equal('3');
  });

  it('count a formula\'s rows from the header, empty ones too', async () => {
    const block = await mount('A title', 'Type | Label | Default | Calculate', ' | ', 'number | Price | 2,5', 'number | Sum || =C3*4');
    expect([control(block, 'sum').value, problemsOf(block)]).to.eql(['10', []]);
  });

  it('offer the options that go with an answer', async () => {
    const block = await mount(
      'Type | Label | Options | Depends on',
      'select | Country | France, Germany',
      'select | Town | <ul><li>France: Paris, Lyon</li><li>Germany: Bonn</li></ul> | Country',
    );
    fill(block, { country: 'France', town: 'Lyon' });
    expect(texts(block, '[name=town] option')).to.eql(['', 'Paris', 'Lyon']);
    fill(block, { country: 'Germany' });
    expect(await sent(block)).to.eql({ country: 'Germany' });
  });

  it('leave the form working when one is wrong', async () => {
    const block = await mount('Type | Label | Show if', 'text | Country', 'text | Tax | contry = DE');
    expect(problemsOf(block).join()).to.match(/^Error in row 4, column “Show if”.*Did you mean “country”\?$/);
    fill(block, { tax: '1' });
    expect(await sent(block)).to.eql({ tax: '1' });
  });
});

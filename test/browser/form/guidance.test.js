import { expect } from 'chai';
import {
  control, expectAccessible, fill, mountJson, mountTable, serve, shown, submit, texts, until, wrapperOf,
} from './components/support.js';

const HEADER = 'Type | Label | Required | Options | Help | Show if';

beforeEach(() => {
  document.title = 'Apply';
});

describe('a form', () => {
  it('explains its asterisks, if it has any', async () => {
    const [marked, plain] = [await mountJson([{ name: 'a', required: true }]), await mountJson([{ name: 'a' }])];
    expect([marked, plain].map((block) => texts(block, '.form-required-note')))
      .to.eql([['Questions marked * must be answered.'], []]);
  });

  it('has the help and the error above many options, and below few', async () => {
    const block = await mountTable(HEADER, 'radio | Few | yes | a, b | Hint', 'radio | Many | yes | a, b, c, d, e, f | Hint');
    await submit(block);
    const orderIn = (name) => [...new Set([...wrapperOf(block, name).children].map(({ classList }) => classList[0]))];
    expect(orderIn('few')).to.eql(['field-label', 'radio-wrapper', 'field-help', 'field-description']);
    expect(orderIn('many')).to.eql(['field-label', 'field-help', 'field-description', 'radio-wrapper']);
    await expectAccessible(block);
  });

  it('says in the title that it has an error, until that is mended', async () => {
    const block = await mountJson([{ name: 'a', required: true }]);
    await submit(block);
    await submit(block);
    expect(document.title).to.equal('Error: Apply');
    fill(block, { a: 'x' });
    expect(document.title).to.equal('Apply');
  });

  for (const [status, advice] of [[413, 'smaller files'], [404, 'Reload the page'], [429, 'Wait a while'], [403, 'sign in']]) {
    it(`says what will help after a ${status}, and keeps the answers`, async () => {
      const block = await mountJson([{ name: 'a', default: 'x' }]);
      serve(() => new Response('', { status }));
      expect((await submit(block)).textContent).to.contain(advice);
      expect(control(block, 'a').value).to.equal('x');
    });
  }
});

describe('steps that depend on an answer', () => {
  const STEPS = [
    HEADER, 'step | You', 'text | Name', 'text | Job', 'step | Work | | | | job is filled', 'text | Employer',
    'step | Home', 'text | Town', 'step | Check', 'review | Your answers',
  ];

  async function next(block) {
    const [before] = texts(block, '[aria-current=step]');
    block.querySelector('.wizard-next').click();
    return until(() => texts(block, '[aria-current=step]').find((title) => title !== before));
  }

  async function changeFromReview(values) {
    const block = await mountTable(...STEPS);
    await next(block);
    await next(block);
    (await until(() => block.querySelector('.form-review-change a'))).click();
    fill(block, values);
    return block;
  }

  it('have no total until it is known', async () => {
    const block = await mountTable(...STEPS);
    fill(block, { job: 'Cook' });
    expect(shown(block, '.wizard-count')).to.eql(['Step 1']);
    await next(block);
    expect(shown(block, '.wizard-count')).to.eql(['Step 2 of 4']);
  });

  it('lead from a change straight back to the review', async () => {
    expect(await next(await changeFromReview({ name: 'Ann' }))).to.equal('Check');
  });

  it('lead there through a question that the change has opened', async () => {
    const block = await changeFromReview({ job: 'Cook' });
    expect([await next(block), await next(block)]).to.eql(['Work', 'Check']);
  });
});

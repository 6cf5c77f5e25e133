import { describe, expect, it } from 'vitest';
import { formTable, row } from '../../support/form-pages.js';
import { needIme, openForm, openPage, publish } from '../harness.js';
import { eventually } from '../visitor.js';

/** A step for each label, with one question on it. */
const stepsOf = (...labels) => labels.flatMap((label) => [row('step', `About ${label}`), row('text', label)]);

/** Steps are told apart by the questions in view. */
const expectQuestions = (visitor, ...labels) => eventually(async () => (
  (await visitor.read('main label')).map((label) => label.replace('*', '').trim())
)).toEqual(labels);

/** From the keyboard, since a second click on Next in the same place could count as a double click. */
async function answer(visitor, label, text) {
  await visitor.type(label, text);
  await visitor.keys('Enter');
}

describe('the browser\'s history', () => {
  it('goes Back a step and Forward again, with the answers', async () => {
    const visitor = await openForm(stepsOf('One', 'Two', 'Three'));
    await answer(visitor, 'One', 'a');
    await answer(visitor, 'Two', 'b');
    await visitor.type('Three', 'c');
    for (const [way, label] of [['back', 'Two'], ['back', 'One'], ['forward', 'Two'], ['forward', 'Three']]) {
      await visitor.driver[way]();
      await expectQuestions(visitor, label);
    }
    expect(await visitor.send()).toEqual({ one: 'a', two: 'b', three: 'c' });
  });

  it('leaves the page on Back from the first step', async () => {
    const visitor = await openForm(stepsOf('One', 'Two'));
    await visitor.press('Next');
    await expectQuestions(visitor, 'Two');
    await visitor.driver.back();
    await expectQuestions(visitor, 'One');
    await visitor.driver.back();
    await eventually(() => visitor.read('h1')).toEqual(['Blank']);
  });

  it('keeps the step through a reload, and still goes Back', async () => {
    const visitor = await openForm(stepsOf('One', 'Two'));
    await answer(visitor, 'One', 'a');
    await expectQuestions(visitor, 'Two');
    await visitor.reload();
    await expectQuestions(visitor, 'Two');
    await visitor.driver.back();
    await expectQuestions(visitor, 'One');
    expect(await visitor.valueOf('One')).toBe('a');
  });

  it('moves only the form that moved last, of two on a page', async () => {
    const visitor = await openPage(`${formTable(stepsOf('One', 'Two'))}\n\nAnd:\n\n${formTable(stepsOf('Left', 'Right'))}`);
    await answer(visitor, 'One', 'a');
    await expectQuestions(visitor, 'Two', 'Left');
    await answer(visitor, 'Left', 'b');
    await expectQuestions(visitor, 'Two', 'Right');
    for (const [way, ...labels] of [['back', 'Two', 'Left'], ['back', 'One', 'Left'], ['forward', 'Two', 'Left']]) {
      await visitor.driver[way]();
      await expectQuestions(visitor, ...labels);
    }
  });

  it('has the steps of a form in a modal too', async () => {
    const modal = await publish(formTable(stepsOf('One', 'Two')), { under: '/modals' });
    const visitor = await openPage(`[Open](${modal})`);
    await visitor.press('Open');
    await answer(visitor, 'One', 'a');
    await expectQuestions(visitor, 'Two');
    await visitor.driver.back();
    await expectQuestions(visitor, 'One');
  });
});

describe('an Enter that belongs to an IME', () => {
  /** Had the step changed, what is typed next would be lost. */
  async function expectToGoOnTyping(visitor) {
    await visitor.keys('x', 'Enter');
    await visitor.type('Two', 'b');
    expect(await visitor.send()).toEqual({ one: '田x', two: 'b' });
  }

  it('stays on the step when it comes after the composition', async (context) => {
    needIme(context);
    const visitor = await openForm(stepsOf('One', 'Two'));
    await visitor.click('One');
    await visitor.driver.ime.compose('た');
    await visitor.driver.ime.commit('田');
    await visitor.driver.ime.pressEnter();
    await expectToGoOnTyping(visitor);
  });

  it('stays on the step when a script imitates Safari\'s', async () => {
    const visitor = await openForm(stepsOf('One', 'Two'));
    await visitor.paste('One', '田');
    await visitor.driver.evaluate(() => {
      document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', keyCode: 229, bubbles: true, cancelable: true }));
    });
    await expectToGoOnTyping(visitor);
  });
});

describe('Next after Change on the review step', () => {
  async function changeFirstAnswer(text) {
    const visitor = await openForm([
      ...stepsOf('One', 'Two', 'Three'),
      row('text', 'Reason', { Required: 'yes', 'Show if': 'one = other' }),
      row('step', 'Check'),
      row('review', 'Your answers'),
    ]);
    for (const label of ['One', 'Two', 'Three']) await answer(visitor, label, 'a');
    await visitor.press('Change One in About One');
    await visitor.retype('One', text);
    await visitor.press('Next');
    return visitor;
  }

  it('goes back to the review', async () => {
    const visitor = await changeFirstAnswer('b');
    await eventually(() => visitor.read('.form-review')).toHaveLength(1);
    expect(await visitor.send()).toEqual({ one: 'b', two: 'a', three: 'a' });
  });

  it('stops at a question that the change has opened', async () => {
    const visitor = await changeFirstAnswer('other');
    await expectQuestions(visitor, 'Three', 'Reason');
    await answer(visitor, 'Reason', 'b');
    await eventually(() => visitor.read('.form-review')).toHaveLength(1);
    expect(await visitor.send()).toEqual({ one: 'other', two: 'a', three: 'a', reason: 'b' });
  });
});

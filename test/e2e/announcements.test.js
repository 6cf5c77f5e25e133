// What a simulated screen reader says. A live region's phrase starts with "polite:" or "assertive:".
import { describe, expect, it } from 'vitest';
import { formTable, row } from '../support/form-pages.js';
import { startScreenReader } from '../support/screen-reader.js';
import { useSite } from '../support/site.js';

const site = useSite({
  'nav.md': 'Brand',
  'footer.md': 'Small print',
  'errors.md': formTable([
    row('text', 'Code', { Required: 'yes', Pattern: '`\\d{5}`', Help: 'Five digits' }),
    row('text', 'Home town', { Required: 'yes' }),
    row('radio', 'Size', { Required: 'yes', Options: 'Small, Large' }),
  ]),
  'steps.md': formTable([
    row('step', 'About you'),
    row('text', 'City', { Required: 'yes' }),
    row('step', 'Your wish'),
    row('text', 'Wish'),
  ]),
  'reveals.md': formTable([
    row('checkbox', 'Company'),
    row('text', 'Tax number', { 'Show if': 'company is checked' }),
    row('text', 'Note'),
  ]),
  'repeats.md': formTable([row('fieldset', 'Guest', { Repeatable: 'yes' }), row('text', 'Nickname', { Fieldset: 'guest' })]),
});

async function listenTo(path) {
  const page = await site.open(path, { bypassCSP: true });
  return {
    page,
    ...await startScreenReader(page),
    key: (name) => () => page.keyboard.press(name),
    press: (name) => () => page.getByRole('button', { name }).press('Enter'),
  };
}

/** The summary takes the focus, and is read by its name. */
const SUMMARY = /^(group|region|alert), \S/;

const live = (phrases) => phrases.filter((phrase) => /^(polite|assertive): \S/.test(phrase));

describe('an error', () => {
  it('is announced once when its field is left', async () => {
    const { page, hears, key } = await listenTo('/errors');
    await page.getByLabel('Code').pressSequentially('12');
    const said = await hears(key('Tab'), /^assertive: \S/, /^textbox, Home town/);
    expect(live(said)).toEqual([`assertive: ${await page.locator('.form-error').textContent()}`]);
  });

  it('is read with its field and the help, until it is mended', async () => {
    const { page, hears, key } = await listenTo('/errors');
    await page.getByLabel('Code').pressSequentially('12');
    await hears(key('Tab'), /^textbox, Home town/);
    const message = await page.locator('.field-code .form-error').textContent();
    const readField = async () => (await hears(key('Shift+Tab'), /^textbox, Code/)).find((phrase) => phrase.startsWith('textbox, Code'));

    const wrong = await readField();
    for (const part of [message, 'Five digits', ', invalid']) expect(wrong).toContain(part);

    await page.keyboard.type('12345');
    await hears(key('Tab'), /^textbox, Home town/);
    const mended = await readField();
    expect(mended).toContain('Five digits');
    for (const part of [message, ', invalid']) expect(mended).not.toContain(part);
  });

  it('is listed in a summary that is read on submit, with a link to each question', async () => {
    const { page, hears, reads, key, press } = await listenTo('/errors');
    const said = await hears(press('Send'), SUMMARY);
    const heading = await page.locator('.form-error-summary :is(h2, h3, p)').first().textContent();
    expect(said).toContainEqual(expect.stringContaining(heading));
    await hears(key('Tab'), /^link, .*code/i);
    await hears(key('Tab'), /^link, .*home town/i);
    await hears(key('Tab'), /^link, .*size/i);
    const onArrival = await hears(key('Enter'), /^radio, Small/);
    const message = await page.locator('.field-size .form-error').textContent();
    expect([...onArrival, ...await reads('previous', 6)]).toContainEqual(expect.stringContaining(message));
  });
});

describe('a step', () => {
  it('is announced with its place, on Next, Previous and the browser\'s Back', async () => {
    const { page, hears, press } = await listenTo('/steps');
    await page.getByLabel('City').fill('Bonn');
    await hears(press('Next'), /2 of 2/);
    await hears(press('Previous'), /1 of 2/);
    await hears(press('Next'), /2 of 2/);
    await hears(() => page.evaluate(() => history.back()), /1 of 2/);
  });

  it('gives its title before its first question', async () => {
    const { page, hears, reads, press } = await listenTo('/steps');
    await page.getByLabel('City').fill('Bonn');
    const onNext = await hears(press('Next'), /2 of 2/);
    expect([...onNext, ...await reads('next', 2)]).toContainEqual(expect.stringContaining('Your wish'));
  });

  it('that cannot be left says which question is wrong', async () => {
    const { hears, press, key } = await listenTo('/steps');
    const said = await hears(press('Next'), SUMMARY);
    expect(said).not.toContainEqual(expect.stringContaining('2 of 2'));
    await hears(key('Tab'), /^link, .*city/i);
  });
});

describe('a question that Show if reveals', () => {
  it('is announced politely each time it appears, and not when it goes', async () => {
    const { page, hears, key } = await listenTo('/reveals');
    await page.getByLabel('Company').focus();
    expect(live(await hears(key('Space'), /^polite: .*Tax number/))).toHaveLength(1);
    await hears(key('Tab'), /^textbox, Tax number/);

    const untick = async () => {
      for (const name of ['Shift+Tab', 'Space', 'Tab']) await page.keyboard.press(name);
    };
    expect(live(await hears(untick, /^textbox, Note/))).toEqual([]);

    await page.getByLabel('Company').focus();
    await hears(key('Space'), /^polite: .*Tax number/);
  });
});

describe('a repeat', () => {
  it('reads the first question of an added instance, in a group with its number', async () => {
    const { hears, reads, press } = await listenTo('/repeats');
    await hears(press('Add Guest'), /^textbox, Nickname/);
    // The simulation drops the space at the start of a span.
    expect(await reads('previous', 6)).toContainEqual(expect.stringMatching(/^group, Guest ?2/));
  });

  it('says which instance was removed, and reads what has the focus', async () => {
    const { hears, press } = await listenTo('/repeats');
    await hears(press('Add Guest'), /^textbox, Nickname/);
    await hears(press('Remove Guest 2'), /^polite: .*Guest 2/, /^button, Add Guest/);
  });
});

import { describe, expect, it } from 'vitest';
import { row } from '../../support/form-pages.js';
import { browser, openForm } from '../harness.js';

const OWN_WORDS = { en: /fill (out|in) this field/i, de: /dieses Feld aus/i };

describe('the browser', () => {
  // navigator.language would only show what the browser asks servers for.
  it(`has its interface in "${browser.language}"`, async () => {
    const { driver } = await openForm([row('text', 'Answer')]);
    const message = await driver.evaluate(() => Object.assign(document.createElement('input'), { required: true }).validationMessage);
    expect(message, 'Install the browser\'s languages (on Debian: apt-get install chromium-l10n)').toMatch(OWN_WORDS[browser.language]);
  });
});

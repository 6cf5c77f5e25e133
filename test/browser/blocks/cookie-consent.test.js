import { expect } from 'chai';
import { cleanUp, importInto, open, press, table, until } from './support.js';

const BANNER = table('cookie-consent', ['May we?']);
const ADOBE = { head: '<meta name="adobe-org-id" content="A1B2@AdobeOrg">' };

const cookies = ({ document }) => document.cookie.split('; ').filter((cookie) => cookie.includes('consent')).sort();
const choose = (page, label) => page.all('main button').find((button) => button.textContent === label && button.checkVisibility()).click();
const consentOf = (page) => importInto(page, '/scripts/consent.js');

afterEach(async () => {
  cleanUp();
  for (const { name } of await cookieStore.getAll()) await cookieStore.delete(name);
});

describe('cookie-consent', () => {
  it('asks once for two blocks, and stores nothing until it has an answer', async () => {
    const page = await open(BANNER + BANNER, ADOBE);
    expect([page.shown('.cookie-consent-message'), cookies(page)]).to.eql([['May we?'], []]);
    expect((await consentOf(page)).getConsent()).to.equal(undefined);
  });

  it('remembers an answer, and lets the visitor change it', async () => {
    const first = await open(BANNER);
    choose(first, 'Accept');
    expect([first.shown('dialog'), cookies(first)]).to.eql([[], ['formwork-consent=granted']]);

    const page = await open(BANNER, ADOBE);
    expect([page.shown('dialog'), cookies(page)[1]]).to.eql([[], 'kndctr_A1B2_AdobeOrg_consent=general=in']);
    page.find('.cookie-consent-settings').focus();
    await press('Enter');
    expect(page.shown('[role=status]')).to.eql(['You have accepted optional cookies.']);
    await press('Tab', 'Tab', 'Enter');
    expect(cookies(page)).to.eql(['formwork-consent=declined', 'kndctr_A1B2_AdobeOrg_consent=general=out']);
    expect([page.shown('dialog'), page.focused()]).to.eql([[], 'Cookie settings']);
  });

  it('takes Escape for no answer', async () => {
    const page = await open(BANNER);
    page.find('dialog button').focus();
    await press('Escape');
    expect([page.shown('dialog'), cookies(page)]).to.eql([[], []]);
  });
});

describe('consent.js', () => {
  it('tells listeners of each change, late ones at once, and stopped ones no more', async () => {
    const page = await open(table('cookie-consent inline'));
    const { onConsent, setConsent } = await consentOf(page);
    const heard = [];
    page.window.reportError = ({ message }) => heard.push(message);
    page.window.addEventListener('consent.update', ({ detail }) => heard.push(`event ${detail.consented}`));
    const stop = onConsent(() => {
      throw new Error('broken');
    });
    onConsent((granted) => heard.push(`early ${granted}`));
    choose(page, 'Accept');
    onConsent((granted) => heard.push(`late ${granted}`));
    stop();
    setConsent(true);
    setConsent(false);
    expect(heard).to.eql(['broken', 'early true', 'event true', 'late true', 'event true', 'early false', 'late false', 'event false']);
  });

  it('closes the banner in another tab', async () => {
    const [one, other] = [await open(BANNER), await open(BANNER)];
    choose(one, 'Decline');
    await until(() => !other.find('dialog').open);
    expect((await consentOf(other)).getConsent()).to.equal(false);
  });

  it('keeps the answer for the page when cookies are refused', async () => {
    const page = await open(BANNER);
    Object.defineProperty(page.document, 'cookie', { get: () => '', set() {} });
    choose(page, 'Accept');
    expect([(await consentOf(page)).getConsent(), cookies(window)]).to.eql([true, []]);
  });
});

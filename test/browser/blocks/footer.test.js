import { expect } from 'chai';
import { cleanUp, openPage } from '../loader/support.js';

describe('footer', () => {
  afterEach(cleanUp);

  it('shows the sections of /footer', async () => {
    const page = await openPage('');
    expect(page.texts('footer.footer-wrapper > .footer.block > .section')).to.eql(['Terms', 'Small print']);
    expect(page.find('footer p').checkVisibility({ visibilityProperty: true })).to.equal(true);
  });

  it('takes its document from metadata, where a link gives a whole address', async () => {
    const page = await openPage('', {
      head: '<meta name="footer" content="https://main--site--owner.aem.page/de/footer">',
      documents: { '/de/footer': '<div><p>Impressum</p></div>' },
    });
    expect(page.texts('footer')).to.eql(['Impressum']);
  });

  it('takes no room when its document is missing', async () => {
    const page = await openPage('', { documents: { '/footer': null } });
    expect([page.find('footer').offsetHeight, page.errors]).to.eql([0, ['Could not load /footer']]);
  });
});

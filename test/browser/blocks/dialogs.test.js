import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { cleanUp, importInto, link, open, press, table, until } from './support.js';

afterEach(cleanUp);

describe('modal', () => {
  const documents = { '/modals/a': `<div><h2>Title</h2><p><input aria-label="Note"> ${link('#main', 'Page')}</p></div>` };
  let page;
  let modal;

  beforeEach(async () => {
    page = await open(`<p>${link('/modals/a', 'Open')} ${link('https://example.com/modals/a', 'Away')}</p>`, { documents });
    modal = await importInto(page, '/blocks/modal/modal.js');
  });

  async function follow() {
    page.find('main a').focus();
    await press('Enter');
    return until(() => page.find('dialog:modal'));
  }

  it('opens a document, returns the focus on Escape, and keeps what was typed', async () => {
    expect((await follow()).ariaLabel).to.equal('Title');
    await press('Tab', 'x', 'Escape');
    expect([page.focused(), page.all('dialog[open]')]).to.eql(['Open', []]);
    await follow();
    expect(page.all('input').map(({ value }) => value)).to.eql(['x']);
  });

  it('opens once for a double click', async () => {
    await Promise.all([modal.openModal('/modals/a'), modal.openModal('/modals/a#top')]);
    expect(page.all('dialog')).to.have.length(1);
  });

  it('closes on its button, its backdrop and a link to the page', async () => {
    const { x, y } = page.window.frameElement.getBoundingClientRect();
    for (const close of [
      () => page.find('.close-button').click(),
      () => sendMouse({ type: 'click', position: [x + 10, y + 10].map(Math.round) }),
      () => page.find('dialog a').click(),
    ]) {
      const dialog = await follow();
      await close();
      expect(dialog.open).to.equal(false);
    }
  });

  it('leaves other sites and new tabs to the browser', () => {
    const taken = [];
    page.window.addEventListener('click', (event) => {
      taken.push(event.defaultPrevented);
      event.preventDefault();
    });
    const [own, away] = page.all('main a');
    away.click();
    own.dispatchEvent(new page.window.MouseEvent('click', { bubbles: true, cancelable: true, ctrlKey: true }));
    own.click();
    expect(taken).to.eql([false, false, true]);
  });

  it('rejects a missing document, and tries again the next time', async () => {
    const attempt = () => modal.openModal('/modals/gone').catch(({ message }) => message);
    expect([await attempt(), await attempt()]).to.eql(Array(2).fill('Could not load /modals/gone'));
    expect(page.fetched.filter((path) => path.includes('gone'))).to.have.length(2);
  });

  it('shows nodes of another block, and leaves the page when closed', async () => {
    const { block, showModal } = await modal.createModal([new Text('Hello')]);
    showModal();
    expect(page.texts('dialog:modal')).to.eql(['Hello']);
    page.find('.close-button').click();
    await until(() => !block.isConnected);
  });
});

describe('overlay', () => {
  it('opens its own content, whether that is in rows or in cells', async () => {
    const page = await open(table('overlay', ['A'], ['One'], ['Two']) + table('overlay', ['B', 'Three']) + table('overlay', ['Four']));
    const seen = [];
    for (const button of page.all('.overlay > button')) {
      button.focus();
      await press('Enter');
      seen.push(`${page.find('.overlay dialog:modal').ariaLabel}: ${page.shown('.modal-content')}`);
      await press('Escape');
      expect(page.document.activeElement).to.equal(button);
    }
    expect(seen).to.eql(['A: OneTwo', 'B: Three', 'Learn more: Four']);
  });
});

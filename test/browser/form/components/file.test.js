import { expect } from 'chai';
import {
  choose, control, errorOf, expectAccessibleInBothThemes, mountJson, press, reset, serve, shown, submit, texts, until,
} from './support.js';

const pdf = (name, size = 10) => new File(['x'.repeat(size)], name, { type: 'application/pdf' });
const names = (block) => texts(block, '.form-file-name');
const mount = (more) => mountJson([{ name: 'f', fieldType: 'file-input', type: 'file[]', ...more }]);

function drop(block, ...files) {
  const dataTransfer = new DataTransfer();
  for (const file of files) dataTransfer.items.add(file);
  control(block, 'f').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
}

describe('a file field', () => {
  it('adds to a selection by choosing and dropping, and sends what is listed', async () => {
    const block = await mount();
    const first = pdf('a.pdf', 1536);
    choose(control(block, 'f'), first);
    drop(block, pdf('b.pdf'), first, pdf('c.pdf'));
    choose(control(block, 'f'));
    expect(names(block)).to.eql(['a.pdf', 'b.pdf', 'c.pdf']);
    expect(texts(block, '.form-file-size')).to.eql(['1.5 kB', '10 bytes', '10 bytes']);
    expect(control(block, 'f').files).to.have.length(3);
    await expectAccessibleInBothThemes(block);

    control(block, 'f').focus();
    await press('Tab', 'Tab', 'Enter');
    expect(document.activeElement.textContent).to.contain('c.pdf');
    const requests = serve();
    await submit(block);
    expect(requests[0].body.getAll('f').map(({ name }) => name)).to.eql(['a.pdf', 'c.pdf']);
  });

  for (const [limit, file, message, mark] of [
    [{ accept: ['.pdf'] }, new File(['x'], 'b.png'), 'Choose a file of this type: .pdf.', ['Wrong type']],
    [{ maxFileSize: '1KB' }, pdf('b.pdf', 1025), 'Choose a file of at most 1KB.', ['Too large']],
    [{ maxItems: 1 }, pdf('b.pdf'), 'Choose at most 1.', []],
  ]) {
    it(`tells of ${Object.keys(limit)} at once, and sends nothing until the file is removed`, async () => {
      const block = await mount(limit);
      const requests = serve();
      drop(block, pdf('a.pdf'), file);
      expect([errorOf(block, 'f'), texts(block, '[data-refused] strong')]).to.eql([message, mark]);
      await submit(block);
      expect(requests).to.eql([]);
      await expectAccessibleInBothThemes(block);
      block.querySelector('li:last-child > .form-link').click();
      expect([errorOf(block, 'f'), names(block)]).to.eql([undefined, ['a.pdf']]);
    });
  }

  it('replaces a single file, and says so when it leaves others out', async () => {
    const block = await mount({ type: 'file' });
    drop(block, pdf('a.pdf'));
    drop(block, pdf('b.pdf'), pdf('c.pdf'));
    expect(names(block)).to.eql(['b.pdf']);
    expect(texts(block, '.form-file-notice')).to.eql(['Only one file can go here, so only b.pdf was added.']);
  });

  it('lists prefilled files, and returns to them on reset', async () => {
    const block = await mount({ default: [{ name: 'old.pdf', size: 3_145_728 }] });
    drop(block, pdf('a.pdf'));
    expect(texts(block, '.form-files bdi')).to.eql(['old.pdf', '3 MB', 'a.pdf', '10 bytes']);
    reset(block);
    await until(() => names(block).join() === 'old.pdf');
  });

  it('takes and gives up nothing while read-only', async () => {
    const block = await mount({ readOnly: true, default: [{ name: 'old.pdf' }] });
    drop(block, pdf('a.pdf'));
    expect([names(block), shown(block, '.form-link')]).to.eql([['old.pdf'], []]);
    await expectAccessibleInBothThemes(block);
  });
});

import { expect } from 'chai';
import { cleanUp, findViolations, link, open, press, RTL, table, until } from './support.js';

const ROWS = [['One', 'First'], ['Two', '<h2 id="café">Second</h2>'], ['Three', 'Third']];
const nested = (...rows) => `<table>${rows.map((cells) => `<tr><td>${cells.join('</td><td>')}</td></tr>`).join('')}</table>`;

afterEach(cleanUp);

describe('tabs', () => {
  async function walk(page, ...keys) {
    page.find('[role=tab]').focus();
    const seen = [];
    for (const key of keys) {
      await press(key);
      seen.push(`${page.focused()} ${page.shown('[role=tabpanel]')}`);
    }
    return seen;
  }

  it('follows the arrows, Home and End, and leaves the list on Tab', async () => {
    expect(await walk(await open(table('tabs', ...ROWS)), 'ArrowLeft', 'ArrowRight', 'ArrowRight', 'End', 'Home', 'Tab'))
      .to.eql(['Three Third', 'One First', 'Two Second', 'Three Third', 'One First', 'First First']);
  });

  it('swaps the arrows in a right-to-left page', async () => {
    expect(await walk(await open(table('tabs', ...ROWS), RTL), 'ArrowLeft', 'ArrowRight')).to.eql(['Two Second', 'One First']);
  });

  it('keeps two blocks with the same labels apart', async () => {
    const page = await open(`<h1>Title</h1>${table('tabs', ['A', '1'], ['日本', '2']).repeat(2)}`);
    expect(page.all('[role=tab]').map(({ id }) => id)).to.eql(['tab-a', 'tab-2', 'tab-a-2', 'tab-2-2']);
    page.find('#tab-2-2').click();
    expect(page.shown('[role=tabpanel]')).to.eql(['1', '2']);
    expect(await findViolations(page)).to.eql([]);
  });

  it('selects the tab that the address names, at first and later', async () => {
    const page = await open(table('tabs', ...ROWS), { url: '/page#tab-three' });
    expect(page.shown('[role=tabpanel]')).to.eql(['Third']);
    page.window.location.hash = 'café';
    await until(() => page.find('#tabpanel-three').hidden);
    expect(page.texts('[aria-selected=true]')).to.eql(['Two']);
  });

  it('loses no content from odd rows', async () => {
    const page = await open(table('tabs', ['', ''], ['', 'Unnamed'], [link('/a', 'Link'), 'A', 'B'], ['Bare']));
    expect(page.texts('[role=tab]')).to.eql(['1', 'Link', 'Bare']);
    expect(page.texts('[role=tabpanel]')).to.eql(['Unnamed', 'AB', '']);
    expect(page.all('[role=tab] a')).to.eql([]);
  });
});

describe('accordion', () => {
  const openItems = (page) => page.texts('[open] > summary');

  it('opens and closes items with the keyboard', async () => {
    const page = await open(table('accordion', ...ROWS));
    page.find('summary').focus();
    await press('Enter', 'Tab', 'Space');
    expect(openItems(page)).to.eql(['One', 'Two']);
    await press('Enter');
    expect(openItems(page)).to.eql(['One']);
  });

  it('keeps one item open in each single block', async () => {
    const page = await open(table('accordion single', ...ROWS).repeat(2));
    for (const index of [0, 1, 5]) page.all('summary')[index].click();
    expect(openItems(page)).to.eql(['Two', 'Three']);
  });

  it('opens the item that the address names', async () => {
    expect(openItems(await open(table('accordion', ...ROWS), { url: '/page#caf%C3%A9' }))).to.eql(['Two']);
  });
});

for (const name of ['tabs', 'accordion', 'overlay', 'columns']) {
  describe(`a cell of ${name}`, () => {
    it('holds blocks, as nested tables and as fragments', async () => {
      const cards = nested(['Cards (dark, Wide)'], [`<strong>${link('/go', 'Go')}</strong>`]);
      const deep = nested(['Accordion'], ['Inner', nested(['Quote'], ['Deep'])]);
      const page = await open(table(name, ['Label', `${cards}${deep}<p>${link('/fragments/a')}</p>`]), {
        documents: { '/fragments/a': '<div><p>Shared</p></div>' },
      });
      expect(page.texts(`.${name} :is(.cards.dark.wide li a.button, .accordion blockquote, .fragment)`))
        .to.eql(['Go', 'Deep', 'Shared']);
      expect([page.all('table'), page.errors]).to.eql([[], []]);
    });
  });
}

describe('a nested table of data', () => {
  it('stays a table', async () => {
    const page = await open(table('tabs', ['A', nested(['Day', 'Hours'], ['Monday', '9']) + nested(['Prices'], ['Tea', '2'])]));
    expect(page.texts('.tabs-panel > table')).to.eql(['DayHoursMonday9', 'PricesTea2']);
  });
});

import { expect } from 'chai';
import {
  choose, code, control, expectAccessible, fill, mountTable, problemsOf, serve, setMetadata, submit, texts, wrapperOf,
} from './support.js';

const link = (href) => `<p><a href="${href}">${href}</a></p>`;

/** Mounts a block that links to a sheet. Gives it, and the posts that it makes. */
async function mountSheet(data, ...rows) {
  const posts = [];
  serve((request) => request.method ? posts.push(request) && {} : { data });
  return { block: await mountTable([link('/forms/f.json')], ...rows), posts };
}

describe('a form sheet', () => {
  const COLLECTION = [
    { Name: 'size', Type: 'radio', Label: 'Small', Fieldset: 'sizes', Mandatory: 'x' },
    { Name: 'size', Type: 'radio', Label: 'Large', Fieldset: 'sizes' },
    { Name: 'sizes', Type: 'fieldset', Label: 'Which size?' },
    { Name: 'country', Type: 'select', Label: 'Country', Options: 'USA, Germany', Value: 'Germany', Style: 'half' },
    { Name: 'n', Type: 'number', Label: 'How many?' },
  ];

  it('draws rows as one group, with its dialect\'s classes, and posts to its own path', async () => {
    const { block, posts } = await mountSheet(COLLECTION);
    expect([texts(block, 'legend'), problemsOf(block)]).to.eql([['Which size?'], []]);
    expect([...wrapperOf(block, 'country').classList]).to.include.members(['select-wrapper', 'half']);
    await expectAccessible(block);
    expect((await submit(block)).textContent).to.contain('Which size?');
    block.querySelector('[value=Large]').click();
    fill(block, { n: '2' });
    await submit(block);
    expect(posts.map(({ url, json }) => [url.pathname, json]))
      .to.eql([['/forms/f', { data: { size: 'Large', country: 'Germany', n: '2' } }]]);
  });

  it('posts to the page\'s endpoint before its dialect\'s', async () => {
    setMetadata('form-endpoint', '/api/forms{path}');
    const { block, posts } = await mountSheet([{ Field: 'a', Label: 'A' }]);
    await submit(block);
    expect(posts[0].url.pathname).to.equal('/api/forms/forms/f.json');
  });

  it('sends the same body on a retry', async () => {
    const { block } = await mountSheet([{ Field: 'a', Label: 'A' }]);
    const posts = serve(() => new Response('', { status: 500 }));
    await submit(block);
    await submit(block);
    expect(posts[0].json.data).to.have.keys('a', 'timestamp');
    expect(posts[1].body).to.equal(posts[0].body);
  });

  const UPLOAD = [{ Name: 'cv', Type: 'file', Label: 'CV', Description: 'Any kind' }];

  it('sends files to an endpoint of its own', async () => {
    const { block, posts } = await mountSheet(UPLOAD, 'endpoint | /to');
    choose(control(block, 'cv'), new File(['Hello'], 'cv.txt'));
    await submit(block);
    expect(await posts[0].body.get('cv').text()).to.equal('Hello');
  });

  it('sends their names to Adobe\'s service, and tells the author so', async () => {
    const { block, posts } = await mountSheet(UPLOAD);
    choose(control(block, 'cv'), new File(['Hello'], 'cv.txt'));
    await submit(block);
    expect([posts[0].url.host, posts[0].json.data.cv]).to.eql(['forms.adobe.com', 'cv.txt']);
    expect(problemsOf(block).join()).to.contain('but not the files');
  });

  it('may stand in the block, and keeps only safe markup', async () => {
    const data = [{ Name: 'a', Type: 'checkbox', Label: 'See <a href="/t" onclick="x()">terms</a><img src="x">' }];
    const block = await mountTable([code(JSON.stringify({ data }))], 'endpoint | /to');
    expect(block.querySelector('label').innerHTML).to.equal('See <a href="/t">terms</a>');
  });

  it('names its row and column in a Problem', async () => {
    const { block } = await mountSheet([{ Field: 'a', Label: 'A' }, { Field: 'b', Label: 'B', Type: 'emial' }]);
    expect(problemsOf(block).join()).to.match(/^Error in sheet “\/forms\/f.json”, row 3, column “Type”: .* Did you mean “email”\?$/);
  });
});

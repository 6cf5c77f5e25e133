import { expect, it } from 'vitest';
import { Answer } from '../../../support/stand-ins/server.js';
import { startSharePoint } from '../../../support/stand-ins/sharepoint.js';
import { connect, failureOf, INBOX, RECEIVED } from './support.js';

const columns = {
  Title: 'name', 'Post code': 'home.code', Notes: 'notes', Story: 'notes',
  Seats: 'seats', Agreed: 'ok', Topics: 'topics', Received: '$receivedAt',
};

it('gives each column the kind of value that it takes', async () => {
  const { deliver, items } = await connect(startSharePoint(), { columns });
  await deliver({ name: 'a\nb', home: { code: 8001 }, notes: '<b>\n&', seats: '2', ok: 'on', topics: ['x, y', 'z'], other: 1 });
  expect(items).toEqual([{
    SubmissionId: 's1',
    Title: 'a b',
    Post_x0020_code: '8001',
    Notes: '<b>\n&',
    Story: '&lt;b&gt;<br>&amp;',
    Seats: 2,
    Agreed: true,
    Topics: ['x, y', 'z'],
    'Topics@odata.type': 'Collection(Edm.String)',
    Received: RECEIVED,
  }]);
});

it('leaves out empty answers, but not zero or no', async () => {
  const { deliver, items } = await connect(startSharePoint(), { columns, site: 'site-id' });
  await deliver({ name: '', notes: null, topics: [], seats: 0, ok: false });
  expect(items).toEqual([{ SubmissionId: 's1', Seats: 0, Agreed: false, Received: RECEIVED }]);
});

it('cuts text to each column\'s length', async () => {
  const { deliver, items } = await connect(startSharePoint(), { columns });
  await deliver({ name: 'a'.repeat(256), home: { code: '12345678901' }, notes: '<'.repeat(70_000), topics: 'one' });
  const marked = expect.stringContaining(`… [cut: see ${INBOX}]`);
  expect(items).toMatchObject([{ Title: marked, Notes: marked, Story: marked, Post_x0020_code: '123456789…', Topics: ['one'] }]);
});

it('adds one item when a reply is lost', async () => {
  const { deliver, items, loseNextReply } = await connect(startSharePoint());
  loseNextReply(/POST .*items/);
  expect((await failureOf(deliver())).permanent).toBe(false);
  await deliver();
  await deliver({}, { id: 's2' });
  expect(items).toEqual([{ SubmissionId: 's1' }, { SubmissionId: 's2' }]);
});

it.each([
  [{ clientSecret: 'wrong' }, "Microsoft sign-in answered 401 (invalid_client). Check the target's credentials."],
  [{ list: 'Other' }, 'SharePoint answered 404 (itemNotFound). Check "site" and "list".'],
  [{ idColumn: 'Ref' }, 'The SharePoint list has no column "Ref" to write to.'],
  [{ columns: { LinkTitle: 'name' } }, 'The SharePoint list has no column "LinkTitle" to write to.'],
  [{ columns: { Seats: 'name' } }, 'The SharePoint column "Seats" takes a number, and its field holds something else.'],
  [{ columns: { Received: 'name' } }, 'The SharePoint column "Received" takes a date, and its field holds something else.'],
])('gives up on %j', async (settings, message) => {
  const { deliver } = await connect(startSharePoint(), settings);
  expect(await failureOf(deliver({ name: 'text' }))).toEqual({ message, permanent: true });
});

it('waits when throttled, and adds nothing while it cannot search', async () => {
  const { deliver, failNext, items } = await connect(startSharePoint());
  failNext(new Answer(429, { error: { code: 'TooManyRequests' } }, { 'retry-after': '2.128' }), /GET .*items/);
  expect(await failureOf(deliver())).toMatchObject({ permanent: false, retryAfterMs: 2128 });
  failNext(new Answer(200, '<html>'), /GET .*items/);
  expect(await failureOf(deliver())).toEqual({ message: 'SharePoint sent a reply that could not be understood.', permanent: false });
  expect(items).toEqual([]);
});

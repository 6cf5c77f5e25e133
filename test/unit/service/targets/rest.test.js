import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { describe, expect, it, vi } from 'vitest';
import { Answer, startStandIn } from '../../../support/stand-ins/server.js';
import { connect, described, failureOf, fileOf, setClock } from './support.js';

const DATA = { city: 'Zürich', seats: 2, none: null, tags: ['a', 'b&c'], rows: [{ n: 1 }], home: { ok: true } };

const connectRest = (starting, settings) => connect(starting, ({ url }) => ({ type: 'rest', url: `${url}/in?key=secret`, ...settings }));
const endpoint = (settings) => connectRest(startStandIn(() => new Answer(201)), settings);

/** For what a well-behaved server would not do. */
async function startRaw(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}

function* endless() {
  for (;;) yield Buffer.alloc(65_536);
}

describe('payloads', () => {
  it.each([[undefined, { data: DATA }], ['flat', DATA]])('JSON, when the payload is %s', async (payload, expected) => {
    const { deliver, requests } = await endpoint({ payload });
    await deliver(DATA);
    expect(requests[0].json()).toEqual(expected);
  });

  it('urlencoded', async () => {
    const { deliver, requests } = await endpoint({ payload: 'urlencoded' });
    await deliver(DATA);
    expect([...await requests[0].form()]).toEqual([
      ['city', 'Zürich'], ['seats', '2'], ['none', ''], ['tags', 'a'], ['tags', 'b&c'], ['rows[0][n]', '1'], ['home[ok]', 'true'],
    ]);
  });

  it('multipart, in which a file cannot add headers or parts', async () => {
    const { deliver, requests } = await endpoint({ payload: 'multipart' });
    const files = [fileOf('cv', 'résumé.txt', 'é'.repeat(2000)), fileOf('cv', 'a"\r\nX: y', '', 'text/html\r\nX: y')];
    await deliver({ cv: files.map(described) }, { files });
    const form = await requests[0].form();
    expect(JSON.parse(form.get('data'))).toEqual({ cv: files.map(described) });
    expect(await Promise.all(form.getAll('cv').map(async (file) => [file.name, file.type, await file.text()]))).toEqual([
      ['résumé.txt', 'text/plain', 'é'.repeat(2000)],
      ['a"\r\nX: y', 'application/octet-stream', ''],
    ]);
    expect(requests[0].body.toString()).not.toContain('\r\nX: y');
  });

  it('go with the method and headers, and the same key on a retry', async () => {
    const { deliver, requests, loseNextReply } = await endpoint({ method: 'PUT', headers: { Authorization: 'Bearer abc' } });
    loseNextReply();
    expect(await failureOf(deliver())).toEqual({ message: 'The endpoint could not be reached (ECONNRESET).', permanent: false });
    await deliver();
    const headers = { authorization: 'Bearer abc', 'idempotency-key': 's1-d1', 'formwork-submission': 's1', 'formwork-form': '/contact' };
    expect(requests).toMatchObject([{ method: 'PUT', headers }, { method: 'PUT', headers }]);
    expect(requests[0].query.get('key')).toBe('secret');
  });
});

describe('failures', () => {
  it.each([
    ...[400, 401, 403, 404, 410, 413, 422].map((status) => [status, true]),
    ...[408, 409, 425, 429, 500, 502, 503, 504].map((status) => [status, false]),
  ])('%i: permanent is %s, and nothing of the reply is shown', async (status, permanent) => {
    const { deliver, failNext } = await endpoint();
    failNext(new Answer(status, 'Zürich'));
    const message = expect.stringMatching(new RegExp(`^The endpoint answered ${status} \\([A-Za-z ]+\\)\\.$`));
    expect(await failureOf(deliver(DATA))).toEqual({ message, permanent });
  });

  it.each([
    ['3', 3000], ['2.128', 2128], ['0', 0], ['-5', 0], ['soon', undefined], ['999999999', 86_400_000],
    ['Fri, 02 Jan 2026 00:01:30 GMT', 90_000], ['Thu, 01 Jan 2026 00:00:00 GMT', 0],
  ])('Retry-After: %s', async (header, wait) => {
    const { deliver, failNext } = await endpoint();
    setClock('2026-01-02T00:00:00Z');
    failNext(new Answer(429, '', { 'retry-after': header }));
    expect((await failureOf(deliver())).retryAfterMs).toBe(wait);
  });

  it.each([301, 302, 307, 308])('a %i is not followed', async (status) => {
    const { deliver, failNext, requests } = await endpoint();
    failNext(new Answer(status, '', { location: '/elsewhere' }));
    expect(await failureOf(deliver())).toEqual({ message: expect.stringContaining('Redirects are not followed'), permanent: true });
    expect(requests).toHaveLength(1);
  });

  it('a reply with no end is not read to its end', async () => {
    const { deliver } = await connectRest(startRaw((request, response) => Readable.from(endless()).pipe(response)));
    await expect(deliver()).resolves.toBeUndefined();
  });

  it('the signal stops an attempt', async () => {
    const stop = new AbortController();
    const { deliver } = await connectRest(startRaw(() => stop.abort()));
    expect(await failureOf(deliver({}, stop)))
      .toEqual({ message: 'The endpoint had not answered when the attempt was stopped.', permanent: false });
  });

  it('a refusal in the middle of an upload is reported, and the file is closed', async () => {
    const { deliver } = await connectRest(startRaw((request, response) => response.writeHead(413).end()), { payload: 'multipart' });
    const stream = Readable.from(endless());
    const file = { ...fileOf('cv', 'cv.txt', ''), size: 2 ** 40, open: async () => stream };
    expect(await failureOf(deliver({}, { files: [file] }))).toMatchObject({ message: expect.stringContaining('413'), permanent: true });
    await vi.waitFor(() => expect(stream.destroyed).toBe(true), 20_000);
  });

  it.each([
    [{ size: 4 }, 'A stored file no longer has the size that it came with.'],
    [{ size: 2 }, 'A stored file no longer has the size that it came with.'],
    [{ open: () => Promise.reject(Object.assign(new Error('/a/path'), { code: 'ENOENT' })) }, 'A stored file could not be read (ENOENT).'],
  ])('a damaged file is not sent: %o', async (damage, message) => {
    const { deliver, requests } = await endpoint({ payload: 'multipart' });
    const files = [{ ...fileOf('cv', 'cv.txt', 'abc'), ...damage }];
    expect(await failureOf(deliver({}, { files }))).toEqual({ message, permanent: false });
    expect(requests).toEqual([]);
  });
});

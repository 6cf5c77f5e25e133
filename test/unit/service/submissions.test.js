import { createHash } from 'node:crypto';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import Database from 'libsql';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createSubmissionsApp } from '../../../service/submissions/app.ts';
import { SubmissionStore } from '../../../service/submissions/store.ts';
import { makeFolder } from '../content/fixtures.js';

const MEGABYTE = 1024 * 1024;
const JSON_TYPE = { 'content-type': 'application/json' };
const QUERY_TYPE = { 'content-type': 'application/x-www-form-urlencoded' };
const MULTIPART_TYPE = { 'content-type': 'multipart/form-data; boundary=b' };
const FILE_START = '--b\r\nContent-Disposition: form-data; name="f"; filename="a.txt"\r\n\r\n';

async function openService(folder) {
  folder ??= await makeFolder();
  const store = await SubmissionStore.open(folder);
  onTestFinished(() => store.close());
  const errors = [];
  const app = createSubmissionsApp(store, (message) => errors.push(message));
  return {
    folder,
    app,
    errors,
    post: (body, headers, path = '/a') => (
      app.request(`/api/forms${path}`, { method: 'POST', body, headers, duplex: 'half' })
    ),
    uploads: () => readdir(join(folder, 'uploads')).catch(() => []),
    async stored() {
      const submissions = [];
      for await (const submission of store.list()) submissions.push(submission);
      return submissions;
    },
  };
}

function multipart(...parts) {
  const body = new FormData();
  for (const part of parts) body.append(...part);
  return body;
}

const file = (name, content = 'x') => new File([content], name, { type: 'text/plain' });
const nested = (depth) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`;

/** A body with no declared length and no end. */
const endless = (start) => new ReadableStream({
  start: (controller) => controller.enqueue(Buffer.from(start)),
  pull: (controller) => controller.enqueue(Buffer.alloc(MEGABYTE, 'x')),
});

describe('a submission', () => {
  it.each([
    ['flat JSON', '{"a":1,"b":["x"],"c":"é\\u0000"}', JSON_TYPE, { a: 1, b: ['x'], c: 'é\0' }],
    ['wrapped JSON', '{"data":{"a":1}}', { 'content-type': 'Application/JSON; charset=utf-8' }, { a: 1 }],
    ['a field called data', '{"data":"x"}', JSON_TYPE, { data: 'x' }],
    ['a group called data', '{"data":{"a":1},"b":2}', JSON_TYPE, { data: { a: 1 }, b: 2 }],
    ['a query', 'a=1+2&b=%C3%A9&b=100%', QUERY_TYPE, { a: '1 2', b: ['é', '100%'] }],
    ['a data part', multipart(['data', '{"a":[1]}']), {}, { a: [1] }],
    ['a data blob', multipart(['data', new Blob(['{"a":1}'], { type: 'application/json' })]), {}, { a: 1 }],
    ['text parts', multipart(['é"', '1'], ['b', '2'], ['b', '3']), {}, { 'é"': '1', b: ['2', '3'] }],
  ])('is stored from %s', async (_, body, headers, data) => {
    const service = await openService();
    const response = await service.post(body, headers);
    const { submissionId: id } = await response.json();
    expect(response.status).toBe(201);
    expect(await service.stored())
      .toEqual([{ id, form: '/a', receivedAt: expect.stringMatching(/^\d{4}-.*Z$/), spam: false, data, files: [] }]);
  });

  it('keeps names that mean something to JavaScript', async () => {
    const service = await openService();
    await service.post('__proto__=1&constructor=2', QUERY_TYPE);
    expect(JSON.stringify((await service.stored())[0].data)).toBe('{"__proto__":"1","constructor":"2"}');
  });

  it.each([
    ['', '/'], ['/', '/'], ['/index', '/'], ['/blog/?form=1', '/blog/'], ['/?form=2', '/?form=2'],
    ['/forms/a.json?x=1', '/forms/a.json'], ['/caf%C3%A9', '/café'],
  ])('to /api/forms%s belongs to %s', async (path, form) => {
    const service = await openService();
    await service.post('{}', JSON_TYPE, path);
    expect(await service.stored()).toMatchObject([{ form }]);
  });

  it('keeps its files, under names of our own', async () => {
    const service = await openService();
    const bytes = Buffer.from(Array.from({ length: 3 * MEGABYTE }, (_, index) => index % 251));
    await service.post(multipart(
      ['cv', file('../../Résumé.txt', bytes)],
      ['cv', file('empty.txt', '')],
      ['unused', new File([], '')],
      ['data', '{"cv":[{"name":"Résumé.txt"}]}'],
    ));
    const [{ data, files }] = await service.stored();
    expect(data).toEqual({ cv: [{ name: 'Résumé.txt' }] });
    expect(files).toMatchObject([
      { field: 'cv', name: 'Résumé.txt', mediaType: 'text/plain', size: bytes.length },
      { field: 'cv', name: 'empty.txt', size: 0 },
    ]);
    expect(files[0].path).toMatch(/^uploads\/[\da-f-]{36}$/);
    expect(files[0].sha256).toBe(createHash('sha256').update(bytes).digest('hex'));
    expect(bytes.equals(await readFile(join(service.folder, files[0].path)))).toBe(true);
    expect(await service.uploads()).toHaveLength(2);
  });

  it('is stored once for a key, even when sent five times at once', async () => {
    const service = await openService();
    const send = async (key, path) => (
      await (await service.post(multipart(['f', file('a')]), { 'idempotency-key': key }, path)).json()
    ).submissionId;
    const ids = await Promise.all(Array.from({ length: 5 }, () => send('one')));
    const others = [await send('two'), await send('one', '/b'), await send(''), await send('')];
    expect(new Set(ids).size).toBe(1);
    expect((await service.stored()).map(({ id }) => id)).toEqual([ids[0], ...others]);
    expect(await service.uploads()).toHaveLength(5);
  });

  it('is listed in the order of arrival, however many there are', async () => {
    const service = await openService();
    for (let n = 0; n < 450; n += 1) await service.post(JSON.stringify({ n }), JSON_TYPE);
    expect((await service.stored()).map(({ data }) => data.n)).toEqual([...Array(450).keys()]);
  });

  it('is not acknowledged when its file cannot be written', async () => {
    const service = await openService();
    await writeFile(join(service.folder, 'uploads'), '');
    expect((await service.post(multipart(['f', file('a', 'x'.repeat(MEGABYTE))]))).status).toBe(500);
    expect([await service.stored(), service.errors.length]).toEqual([[], 1]);
  });
});

describe('a refusal stores nothing', () => {
  it.each([
    ['broken JSON', 400, () => ['{"a":', JSON_TYPE]],
    ['no body', 400, () => [undefined, JSON_TYPE]],
    ['a list', 400, () => ['[1]', JSON_TYPE]],
    ['an infinite number', 400, () => ['{"a":1e999}', JSON_TYPE]],
    ['33 levels', 400, () => [nested(33), JSON_TYPE]],
    ['100,000 levels', 400, () => [nested(100_000), JSON_TYPE]],
    ['Latin-1 JSON', 400, () => [Buffer.from('{"a":"é"}', 'latin1'), JSON_TYPE]],
    ['a Latin-1 query', 400, () => ['a=%E9', QUERY_TYPE]],
    ['plain text', 415, () => ['{}']],
    ['a long key', 400, () => ['{}', { ...JSON_TYPE, 'idempotency-key': 'k'.repeat(256) }]],
    ['form 0', 400, () => ['{}', JSON_TYPE, '/a?form=0']],
    ['a long path', 400, () => ['{}', JSON_TYPE, `/${'a'.repeat(900)}`]],
    ['a control character in the path', 400, () => ['{}', JSON_TYPE, '/a%1B']],
    ['a declared length over the limit', 413, () => ['{}', { ...JSON_TYPE, 'content-length': 2 * MEGABYTE }]],
    ['endless JSON', 413, () => [endless('{"a":"'), JSON_TYPE]],
    ['an endless file', 413, () => [endless(FILE_START), MULTIPART_TYPE]],
    ['a file that is cut short', 400, () => [`${FILE_START}abc`, MULTIPART_TYPE]],
    ['no boundary', 400, () => ['x', { 'content-type': 'multipart/form-data' }]],
    ['a broken data part after a file', 400, () => [multipart(['f', file('a')], ['data', '{'])]],
    ['a deep data part', 400, () => [multipart(['data', nested(33)])]],
    ['a large text part', 413, () => [multipart(['f', file('a')], ['a', 'x'.repeat(2 * MEGABYTE)])]],
    ['51 files', 413, () => [multipart(...Array(51).fill(['f', file('a')]))]],
    ['2001 text parts', 413, () => [multipart(...Array(2001).fill(['a', '1']))]],
  ])('%s: %i', async (_, status, request) => {
    const service = await openService();
    const response = await service.post(...request());
    expect([response.status, response.headers.get('content-type')]).toEqual([status, 'application/problem+json']);
    expect(await response.json()).toMatchObject({ status, detail: expect.stringMatching(/\.$/) });
    expect([await service.stored(), await service.uploads()]).toEqual([[], []]);
  });

  it('but the limits themselves are allowed', async () => {
    const { post } = await openService();
    expect((await post(nested(32), JSON_TYPE)).status).toBe(201);
    expect((await post(`a=${'x'.repeat(MEGABYTE - 2)}`, QUERY_TYPE)).status).toBe(201);
    expect((await post(multipart(...Array(50).fill(['f', file('a')])))).status).toBe(201);
  });

  it('and submissions cannot be read over HTTP', async () => {
    const response = await (await openService()).app.request('/api/forms/a');
    expect([response.status, response.headers.get('allow')]).toEqual([405, 'POST']);
  });
});

describe('the data folder', () => {
  it('of the first release opens', async () => {
    const folder = await makeFolder();
    const database = new Database(join(folder, 'submissions.db'));
    database.exec(await readFile(new URL('release-0.1.sql', import.meta.url), 'utf8'));
    database.close();
    const service = await openService(folder);
    const [submission] = await service.stored();
    expect(submission).toMatchObject({
      form: '/contact?form=2', spam: false, data: { city: 'Zürich' }, files: [{ field: 'cv', name: 'cv.txt', size: 2 }],
    });
    const retry = await service.post('{}', { ...JSON_TYPE, 'idempotency-key': 'first' }, '/contact?form=2');
    expect(await retry.json()).toEqual({ submissionId: submission.id });
  });

  it('of a later release is refused', async () => {
    const { folder } = await openService();
    const database = new Database(join(folder, 'submissions.db'));
    database.exec("INSERT INTO kysely_migration VALUES ('999-later', '2999-01-01T00:00:00.000Z')");
    database.close();
    await expect(SubmissionStore.open(folder)).rejects.toThrow(/a later release/);
  });

  it('is kept out of git when it is made for the purpose', async () => {
    const parent = await makeFolder();
    await openService(parent);
    await openService(join(parent, 'new'));
    expect(await readdir(parent)).not.toContain('.gitignore');
    expect(await readFile(join(parent, 'new/.gitignore'), 'utf8')).toBe('*\n');
  });
});

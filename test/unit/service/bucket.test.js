import { randomBytes } from 'node:crypto';
import { expect, it } from 'vitest';
import { tidy } from '../../../service/submissions/housekeeping.ts';
import { startBucket } from './bucket.js';
import { file, MEGABYTE, multipart, startService } from './support.js';

async function start(settings) {
  const bucket = await startBucket();
  return { bucket, service: await startService({ config: { bucket: { ...bucket.settings, ...settings } } }) };
}

it('files go to the bucket under generated names, come back whole, and leave with their submission', async () => {
  const { bucket, service } = await start({ sessionToken: 'session' });
  const bytes = randomBytes(3 * MEGABYTE + 1);
  const id = await service.submit(multipart(['f', file('../a b.bin', bytes)], ['f', file('empty', '')]));
  const key = expect.stringMatching(/^\/bucket\/forms\/uploads\/[\da-f-]{36}$/);
  expect([[...bucket.objects.keys()], await service.onDisk()]).toEqual([[key, key], []]);
  expect(bytes.equals(Buffer.from(await (await service.inbox(`/submissions/${id}/files/0`)).arrayBuffer()))).toBe(true);
  await service.inbox(`/submissions/${id}/delete`, { method: 'POST' });
  expect(bucket.objects.size).toBe(0);
});

it('a refused submission leaves nothing in the bucket', async () => {
  const { bucket, service } = await start();
  expect((await service.post(multipart(['f', file('a')], ['data', '{']))).status).toBe(400);
  expect(bucket.objects.size).toBe(0);
});

it('a passing failure is retried with the whole file', async () => {
  const { bucket, service } = await start();
  bucket.failures = 1;
  await service.submit(multipart(['f', file('a', 'content')]));
  expect([...bucket.objects.values()].map(String)).toEqual(['content']);
});

it('a submission is not acknowledged when the bucket refuses its file', async () => {
  const { service } = await start({ secretAccessKey: 'wrong' });
  expect([(await service.post(multipart(['f', file('a')]))).status, await service.stored()]).toEqual([500, []]);
  expect(service.logged.at(-1).reason).toBe('The bucket failed a PUT: it answered 403 (SignatureDoesNotMatch)');
});

it('a file is removed later if the bucket is down when its submission is deleted', async () => {
  const { bucket, service } = await start();
  const id = await service.submit(multipart(['f', file('a')]));
  bucket.failures = 3;
  await service.inbox(`/submissions/${id}/delete`, { method: 'POST' });
  expect([await service.stored(), bucket.objects.size]).toEqual([[], 1]);
  await tidy(service.parts);
  expect(bucket.objects.size).toBe(0);
});

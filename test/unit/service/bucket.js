// A stand-in for an S3 bucket, which checks each request's Signature Version 4 and its content's hash.
import { createHash, createHmac } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { serve } from './support.js';

const KEYS = { region: 'eu-west-1', accessKeyId: 'TESTKEY', secretAccessKey: 'test/secret+key' };

const sha256 = (content) => createHash('sha256').update(content).digest('hex');
const hmac = (key, content) => createHmac('sha256', key).update(content).digest();

function isSigned({ method, url, headers }) {
  const names = /SignedHeaders=([^,]+)/.exec(headers.authorization)?.[1].split(';') ?? [];
  const mustBeSigned = Object.keys(headers).filter((name) => name === 'host' || name.startsWith('x-amz-'));
  const time = headers['x-amz-date'] ?? '';
  const scope = [time.slice(0, 8), KEYS.region, 's3', 'aws4_request'];
  const lines = names.map((name) => `${name}:${headers[name]}`);
  const canonical = [method, url, '', ...lines, '', names.join(';'), headers['x-amz-content-sha256']];
  const toSign = ['AWS4-HMAC-SHA256', time, scope.join('/'), sha256(canonical.join('\n'))].join('\n');
  const signature = [...scope, toSign].reduce(hmac, `AWS4${KEYS.secretAccessKey}`).toString('hex');
  const credential = [KEYS.accessKeyId, ...scope].join('/');
  return mustBeSigned.every((name) => names.includes(name))
    && headers.authorization === `AWS4-HMAC-SHA256 Credential=${credential}, SignedHeaders=${names.join(';')}, Signature=${signature}`;
}

const failure = (status, code) => [status, `<?xml version="1.0"?><Error><Code>${code}</Code></Error>`];

function answer(bucket, request, body) {
  const { method, url: key, headers } = request;
  if (!isSigned(request)) return failure(403, 'SignatureDoesNotMatch');
  if (bucket.failures > 0) {
    bucket.failures -= 1;
    return failure(503, 'SlowDown');
  }
  if (method === 'GET') return bucket.objects.has(key) ? [200, bucket.objects.get(key)] : failure(404, 'NoSuchKey');
  if (method === 'DELETE') {
    bucket.objects.delete(key);
    return [204];
  }
  if (!headers['content-length']) return failure(411, 'MissingContentLength');
  if (headers['x-amz-content-sha256'] !== sha256(body)) return failure(400, 'XAmzContentSHA256Mismatch');
  bucket.objects.set(key, body);
  return [200];
}

/** `failures` is how many of the next requests fail. */
export async function startBucket() {
  const bucket = { objects: new Map(), failures: 0 };
  const url = await serve(async (request, response) => {
    const [status, body] = answer(bucket, request, await buffer(request));
    response.writeHead(status).end(body);
  });
  return Object.assign(bucket, { settings: { ...KEYS, url: `${url}/bucket/forms/` } });
}

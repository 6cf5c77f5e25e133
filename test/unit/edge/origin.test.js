import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { ADDRESS, HOST, RUNTIMES, useEdge, useServer } from './support.js';

const MEDIA = '/blog/media_1d2c3b4a5f60718293a4b5c6d7e8f90123456789a.png';
const HEADERS = {
  'content-type': 'text/html', 'content-security-policy': 'script-src \'nonce-1\'', 'cache-control': 'max-age=7200',
  etag: '"1"', age: '12', 'x-robots-tag': 'noindex',
};

describe.each(RUNTIMES)('the origin, on %s', (_, start) => {
  const origin = useServer((response) => response.writeHead(200, HEADERS).end('<p>Page</p>'));
  const ask = useEdge(start, () => ({ FORMWORK_ORIGIN: origin.url, ORIGIN_AUTHENTICATION: 'hlx_secret' }));

  it.each([
    ['/page?utm_source=a&width=1', '/page'],
    [`${MEDIA}?width=750&a=1&b=2&format=webply&optimize=medium&height=9`, `${MEDIA}?format=webply&height=9&optimize=medium&width=750`],
    ['/data.json?sheet=b&x=1&y=2&sheet=a&offset=5&limit=2&width=1', '/data.json?limit=2&offset=5&sheet=b&sheet=a'],
    ['/scripts/aem.js?limit=1', '/scripts/aem.js'],
    ['/drafts-of-history', '/drafts-of-history'],
  ])('is asked for %s as %s', async (path, asked) => {
    await ask(path);
    expect(origin.requests.map(({ url }) => url)).toEqual([asked]);
  });

  it('is asked for a path that looks like a host as a path', async () => {
    const path = `//${new URL(origin.url).host}/page`;
    await ask(path);
    expect(origin.requests.map(({ url }) => url)).toEqual([path]);
  });

  it('learns the host and the token, and nothing that a visitor only claims', async () => {
    const claims = { 'x-forwarded-host': 'other.test', 'x-forwarded-for': '192.0.2.1', authorization: 'token mine', cookie: 'a=1' };
    await ask('/', { headers: claims });
    const [{ headers }] = origin.requests;
    expect(headers).toMatchObject({
      host: new URL(origin.url).host,
      authorization: 'token hlx_secret',
      'x-forwarded-host': HOST,
      'x-forwarded-for': ADDRESS,
      'x-byo-cdn-type': 'cloudflare',
      'x-push-invalidation': 'enabled',
    });
    expect(headers).not.toHaveProperty('cookie');
  });

  it('gives pages that may be indexed and cached', async () => {
    const { status, headers, text } = await ask('/');
    const { age, 'x-robots-tag': robots, ...kept } = HEADERS;
    expect({ status, headers, text }).toMatchObject({ status: 200, text: '<p>Page</p>', headers: kept });
    expect(Object.values(headers)).not.toContain(age);
    expect(Object.values(headers)).not.toContain(robots);
  });

  it('answers HEAD, and passes packed bodies and ranges through', async () => {
    expect(await ask('/', { method: 'HEAD' })).toMatchObject({ status: 200, text: '', headers: { etag: '"1"' } });
    origin.respond = (response) => response.writeHead(200, { ...HEADERS, 'content-encoding': 'gzip' }).end(gzipSync('packed'));
    expect((await ask('/', { headers: { 'accept-encoding': 'gzip' } })).text).toBe('packed');
    origin.respond = (response, { headers }) => response.writeHead(206, { 'content-range': 'bytes 0-8/99' }).end(headers.range);
    expect(await ask('/a.mp4', { headers: { range: 'bytes=0-8' } })).toMatchObject({ status: 206, text: 'bytes=0-8' });
  });

  it('sends a 304 without the policy, whose nonce would not match', async () => {
    origin.respond = (response, { headers }) => response.writeHead(headers['if-none-match'] ? 304 : 200, HEADERS).end();
    const { status, headers } = await ask('/', { headers: { 'if-none-match': '"1"' } });
    expect([status, headers.etag, headers['content-security-policy']]).toEqual([304, '"1"', undefined]);
  });

  it.each([
    ['/new', '/new?a=$&b'],
    ['/new#part', '/new?a=$&b#part'],
    ['/new?own=1', '/new?own=1'],
    ['ORIGIN/new', `http://${HOST}/new?a=$&b`],
  ])('redirects to %s as %s', async (target, location) => {
    origin.respond = (response) => response.writeHead(301, { location: target.replace('ORIGIN', origin.url) }).end();
    expect(await ask('/old?a=$&b')).toMatchObject({ status: 301, headers: { location } });
    expect(origin.requests).toHaveLength(1);
  });

  it.each([
    ['GET', '/drafts/plan', 404],
    ['GET', '/%64rafts/plan.plain.html', 404],
    ['GET', '//Drafts/plan', 404],
    ['GET', '/a/../drafts/', 404],
    ['POST', '/page', 405],
    ['PUT', '/.rum/100', 405],
    ['DELETE', '/.optel/100', 405],
    ['POST', '/api/forms/contact', 503],
  ])('never hears of %s %s', async (method, path, status) => {
    expect([(await ask(path, { method })).status, origin.requests]).toEqual([status, []]);
  });

  it('gets beacons, up to 64 kB', async () => {
    expect((await ask('/.rum/100', { method: 'POST', body: '{"a":1}' })).status).toBe(200);
    expect((await ask('/.rum/100', { method: 'POST', body: 'a'.repeat(65_537) })).status).toBe(413);
    expect(origin.requests).toMatchObject([{ method: 'POST', url: '/.rum/100', body: '{"a":1}' }]);
  });

  it('is a 502 when it hangs up, and the log has no query', async () => {
    origin.respond = (response) => response.destroy();
    expect(await ask('/page?email=a')).toMatchObject({ status: 502, headers: { 'cache-control': 'no-store' } });
    await expect.poll(() => ask.warnings.join()).toMatch(/^\/page could not be fetched: ./);
  });

  describe('with push invalidation disabled, and no token', () => {
    const askPlain = useEdge(start, () => ({ FORMWORK_ORIGIN: origin.url, PUSH_INVALIDATION: 'disabled' }));

    it('gets neither header, whatever the visitor sends', async () => {
      await askPlain('/', { headers: { 'x-push-invalidation': 'enabled', authorization: 'token mine' } });
      const [{ headers }] = origin.requests;
      expect([headers['x-push-invalidation'], headers.authorization]).toEqual([undefined, undefined]);
    });
  });
});

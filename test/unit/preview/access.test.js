import { symlink } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { startPreview } from '../../../tools/preview/server.ts';
import { makeFolder } from '../content/fixtures.js';
import { previewOf } from './site.js';

async function served(site, paths) {
  const replies = await Promise.all(paths.map((path) => site.raw(path)));
  const isRefusal = ({ status, body }) => [400, 404].includes(status) && !body.includes('SECRET');
  return paths.filter((_, index) => !isRefusal(replies[index]));
}

describe('the preview serves', () => {
  it('code with its type, and never from a cache', async () => {
    const { status, headers } = await (await previewOf({})).get('/scripts/scripts.js');
    expect([status, headers.get('content-type'), headers.get('cache-control')])
      .toEqual([200, 'text/javascript; charset=utf-8', 'no-cache']);
  });

  it('nothing that is ignored or that the platform skips', async () => {
    const names = ['README.md', 'scripts/a.ts', 'private/a.js', 'private/a.html', 'content/a.txt', '.env',
      '.git/config', 'node_modules/a/a.js', 'blocks/node_modules/a.js', 'a+b.js', 'a b.js', 'é.js'];
    const site = await previewOf(Object.fromEntries(names.map((name) => [name, 'SECRET'])));
    expect(await served(site, [...names.map((name) => encodeURI(`/${name}`)), '/scripts', '/scripts/'])).toEqual([]);
  });

  it('nothing by another spelling', async () => {
    const site = await previewOf({ 'private/a.js': 'SECRET', 'private/a.json': '"SECRET"', 'private/a.md': 'SECRET' });
    expect(await served(site, [
      '/PRIVATE/a.js', '/Scripts/scripts.js', '//private/a.js', '/private//a.js', '/./private/a.js', '/private/a.js/',
      '/scripts/../private/a.js', '/scripts/%2e%2e/private/a.js', '/scripts/..%2fprivate/a.js', '/%70rivate/a.js',
      '/scripts/..%5cprivate%5ca.js', '/private./a.js', '/private/a.js%00', '/../private/a.json',
      '/..%2fprivate/a', '/%',
    ])).toEqual([]);
  });

  it('nothing through a symbolic link', async () => {
    const outside = await makeFolder({ 'a.js': 'SECRET', 'a.md': 'SECRET' });
    const site = await previewOf({ 'private/a.js': 'SECRET' });
    await symlink(outside, join(site.root, 'out'));
    await symlink(join(site.root, 'private/a.js'), join(site.root, 'alias.js'));
    await symlink(outside, join(site.root, 'content/out'));
    await symlink(join(outside, 'a.md'), join(site.root, 'content/b.md'));
    expect(await served(site, ['/out/a.js', '/alias.js', '/out/a', '/b', '/scripts/scripts.js']))
      .toEqual(['/scripts/scripts.js']);
  });

  it.each(['data', 'content/data'])('nothing from the data folder %s', async (data) => {
    const site = await previewOf({ [`${data}/a.json`]: '"SECRET"' }, { data });
    expect(await served(site, ['/data/submissions.db', '/data/a.json'])).toEqual([]);
  });

  it('by the .hlxignore of the moment', async () => {
    const site = await previewOf({ 'a.js': '', 'b.js': '' });
    expect(await served(site, ['/a.js', '/b.js'])).toEqual(['/a.js', '/b.js']);
    await site.write({ '.hlxignore': '/*.js\r\n!b.js\r\n' });
    expect(await served(site, ['/a.js', '/b.js'])).toEqual(['/b.js']);
  });
});

describe('a request', () => {
  it.each([
    ['localhost:8080', 200], ['127.0.0.1', 200], ['site.localhost:3000', 200],
    ['example.com', 403], ['localhost.example.com', 403], ['127.0.0.1.example.com:3000', 403],
  ])('for the host %s gets %i', async (host, status) => {
    expect((await (await previewOf({})).raw('/scripts/scripts.js', { host })).status).toBe(status);
  });

  it('may post from the preview or from a program, but not from another origin', async () => {
    const site = await previewOf({ 'content/index.md': '| Form | |\n| - | - |\n| text | A |' });
    const post = async (headers) => (
      await site.get('/api/forms/', { method: 'POST', body: new URLSearchParams('a=1'), headers })
    ).status;
    expect([await post({}), await post({ origin: site.url })]).toEqual([201, 201]);
    for (const origin of ['https://example.com', 'http://localhost:1', 'null']) expect(await post({ origin })).toBe(403);
  });

  it('for live reload is refused from another origin', async () => {
    const { url } = await previewOf({});
    const socket = new WebSocket(`${url.replace('http', 'ws')}/__formwork/reload.js`, { origin: 'https://example.com' });
    expect((await new Promise((resolve) => socket.on('error', resolve))).message).toContain('403');
  });
});

it.each([
  [{ content: 'missing' }, /content folder .*missing does not exist/],
  [{ content: 'head.html' }, /is a file/],
  [{ content: '.' }, /holds the site's code/],
  [{ data: 'content' }, /is also served/],
  [{ data: 'head.html' }, /data folder .* cannot be opened/],
])('the preview does not start with %j', async (chosen, message) => {
  const root = await makeFolder({ 'head.html': '', 'content/index.md': '' });
  const { content = 'content', data = 'data' } = chosen;
  await expect(startPreview({ root, content: join(root, content), data: join(root, data), port: 0 }))
    .rejects.toThrow(message);
});

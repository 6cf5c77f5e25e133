// Runs the edge worker in Cloudflare's own runtime, as its wrangler configuration describes it.
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { Miniflare } from 'miniflare';

const folder = new URL('../../service/edge/', import.meta.url);
const config = JSON.parse(await readFile(new URL('wrangler.json', folder), 'utf8'));
const { outputFiles: [bundle] } = await build({
  entryPoints: [fileURLToPath(new URL(config.main, folder))],
  bundle: true,
  write: false,
  format: 'esm',
  conditions: ['workerd', 'worker', 'browser'],
  external: ['node:*'],
});

export async function startWorker(variables, warn = () => {}) {
  const miniflare = new Miniflare({
    // Otherwise it asks Cloudflare where this machine is.
    cf: false,
    host: '127.0.0.1',
    modules: [{ type: 'ESModule', path: 'worker.js', contents: bundle.text }],
    compatibilityDate: config.compatibility_date,
    compatibilityFlags: config.compatibility_flags,
    bindings: { ...config.vars, FORMWORK_ORIGIN: '', ...variables },
    ratelimits: Object.fromEntries(config.ratelimits.map(({ name, simple }) => [name, { simple }])),
    handleStructuredLogs: ({ message }) => void warn(message),
  });
  return { url: (await miniflare.ready).origin, close: () => miniflare.dispose() };
}

import { Hono } from 'hono';
import { compress } from 'hono/compress';
import type { Service } from '../../service/submissions/service.ts';
import { debugEveryPage } from './debug.ts';
import { RELOAD_PATH, RELOAD_SCRIPT } from './live-reload.ts';
import { localOnly } from './local-only.ts';
import { createSiteApp } from './site-app.ts';
import type { Site } from './site.ts';

export function createPreviewApp(site: Site, service: Service, { debug = false } = {}): Hono {
  const app = new Hono();
  app
    .use(localOnly, compress())
    .route('/', service.app)
    .get(RELOAD_PATH, (context) => context.body(RELOAD_SCRIPT, 200, { 'content-type': 'text/javascript' }));
  if (debug) app.use(debugEveryPage);
  app.route('/', createSiteApp(site));
  return app;
}

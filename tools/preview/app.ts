import { Hono } from 'hono';
import { compress } from 'hono/compress';
import { createSubmissionsApp } from '../../service/submissions/app.ts';
import type { SubmissionStore } from '../../service/submissions/store.ts';
import { RELOAD_PATH, RELOAD_SCRIPT } from './live-reload.ts';
import { localOnly } from './local-only.ts';
import { createSiteApp } from './site-app.ts';
import type { Site } from './site.ts';

export function createPreviewApp(site: Site, store: SubmissionStore): Hono {
  const app = new Hono();
  app
    .use(localOnly, compress())
    .route('/', createSubmissionsApp(store, site.warn))
    .get(RELOAD_PATH, (context) => context.body(RELOAD_SCRIPT, 200, { 'content-type': 'text/javascript' }))
    .route('/', createSiteApp(site));
  return app;
}

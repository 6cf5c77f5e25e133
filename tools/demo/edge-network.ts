// A stand-in for Adobe's Edge Network: version 2 of `interact` for the worker, and version 1 for the Web SDK.
import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { z } from 'zod';
import { createHttpServer } from '../../service/http-server.ts';
import { isLocalHost } from '../preview/local-only.ts';
import { logPage, type Received } from './log-page.ts';
import { decide } from './offers.ts';

export interface EdgeNetwork {
  url: string;
  /** The latest events, oldest first. */
  received: Received[];
  close(): Promise<void>;
}

export const ORG_ID = 'DEMO@AdobeOrg';
const IDENTITY = 'kndctr_DEMO_AdobeOrg_identity';
const CLUSTER = 'kndctr_DEMO_AdobeOrg_cluster';
const REGION = 'irl1';
const MAX_EVENTS = 500;
const DAY_SECONDS = 24 * 60 * 60;

const eventSchema = z.looseObject({
  xdm: z.looseObject({
    eventType: z.string(),
    identityMap: z.object({ FPID: z.array(z.object({ id: z.string() })).optional() }).optional(),
  }),
});

const requestSchema = z.object({
  event: eventSchema.optional(),
  events: z.array(eventSchema).default([]),
  query: z.object({ personalization: z.object({ decisionScopes: z.array(z.string()) }).optional() }).optional(),
  meta: z.object({
    state: z.object({ entries: z.array(z.object({ key: z.string(), value: z.string() })).default([]) }),
  }),
});

const handlesFor = (identity: string, decisions: object[]): object[] => [
  { type: 'identity:result', payload: [{ id: identity, namespace: { code: 'ECID' } }] },
  { type: 'personalization:decisions', payload: decisions },
  { type: 'locationHint:result', payload: [{ scope: 'EdgeNetwork', hint: REGION, ttlSeconds: 1800 }] },
  {
    type: 'state:store',
    payload: [
      { key: IDENTITY, value: identity, maxAge: 395 * DAY_SECONDS },
      { key: CLUSTER, value: REGION, maxAge: 1800 },
    ],
  },
];

function createApp(received: Received[]): Hono {
  const visitors = new Map<string, number>();
  const app = new Hono();
  app.use(async (context, next) => (isLocalHost(context.req.header('host')) ? next() : context.body(null, 403)));
  app.use('/ee/*', cors({ origin: (origin) => origin, credentials: true }));
  app.get('/', (context) => context.html(logPage(received)));
  app.on('POST', ['/ee/:version/:action', '/ee/:region/:version/:action'], async (context) => {
    const { data: body, error } = requestSchema.safeParse(await context.req.json().catch(() => undefined));
    if (error) return context.json({ status: 400, title: 'Invalid request', detail: z.prettifyError(error) }, 400);
    const identity = body.meta.state.entries.find(({ key }) => key === IDENTITY)?.value
      ?? body.event?.xdm.identityMap?.FPID?.[0]?.id ?? crypto.randomUUID();
    const visitor = visitors.get(identity) ?? visitors.size + 1;
    visitors.set(identity, visitor);

    const { dataStreamId, configId, requestId } = context.req.query();
    const sender = context.req.param('version') === 'v2' ? 'worker' : 'browser';
    for (const event of body.event ? [body.event] : body.events) {
      received.push({ sender, datastream: dataStreamId ?? configId ?? '', visitor, type: event.xdm.eventType, event });
    }
    received.splice(0, received.length - MAX_EVENTS);
    if (context.req.param('action') === 'collect') return context.body(null, 204);
    const decisions = decide(visitor, body.query?.personalization?.decisionScopes ?? []);
    return context.json({ requestId, handle: handlesFor(identity, decisions) });
  });
  return app;
}

export async function startEdgeNetwork(): Promise<EdgeNetwork> {
  const received: Received[] = [];
  const http = createHttpServer(createApp(received));
  return { url: `http://127.0.0.1:${await http.listen(0)}`, received, close: () => http.stop(0) };
}

import type { MiddlewareHandler } from 'hono';
import { Refusal } from '../refusal.ts';

const AEM_HOST = /^[a-z\d-]+?--(?<site>[a-z\d-]+--[a-z\d-]+)\.aem\.(?:page|live)$/;
const ALLOWED_HEADER = /^(?:content-type|idempotency-key|formwork-[\w-]+)$/;
// The longest that Chromium keeps the answer.
const PREFLIGHT_SECONDS = 7200;

/** A site's own origin and, where its address names them, all its branches. */
export function siteOrigins({ origin, hostname }: URL): string[] {
  const site = AEM_HOST.exec(hostname)?.groups?.site;
  return site ? [origin, `https://*--${site}.aem.page`, `https://*--${site}.aem.live`] : [origin];
}

/** `*` stands for part of one label of a host name, or for a port. Alone, it stands for every origin. */
export function toPattern(origin: string): RegExp {
  if (origin === '*') return /^/;
  return new RegExp(`^${origin.replace(/[^\w*]/g, '\\$&').replaceAll('*', '[a-z\\d-]+')}$`, 'i');
}

const preflightHeaders = (requested = ''): Record<string, string> => ({
  'access-control-allow-methods': 'POST',
  'access-control-allow-headers': requested.toLowerCase().split(/\s*,\s*/)
    .filter((name) => ALLOWED_HEADER.test(name)).join(', '),
  'access-control-max-age': String(PREFLIGHT_SECONDS),
});

/** Refuses pages of other origins, and lets these read every reply. Programs send no origin, and pass. */
export function allowOrigins(origins: string[]): MiddlewareHandler {
  const patterns = origins.map(toPattern);
  return async (context, next) => {
    const origin = context.req.header('origin');
    if (origin === undefined) return next();
    const isOwn = origin.replace(/^https?:\/\//, '') === context.req.header('host')?.toLowerCase();
    if (!isOwn && !patterns.some((pattern) => pattern.test(origin))) {
      throw new Refusal(403, 'Pages of this origin may not send submissions here.');
    }
    if (context.req.method === 'OPTIONS') {
      context.res = context.body(null, 204, preflightHeaders(context.req.header('access-control-request-headers')));
    } else {
      await next();
    }
    const { headers } = context.res;
    headers.set('access-control-allow-origin', origin);
    headers.set('access-control-expose-headers', 'retry-after');
    headers.set('vary', 'origin');
  };
}

import { addressOn, forwardedHeaders, relay } from './forwarding.ts';
import { originQuery } from './query.ts';
import type { Runtime, Visit } from './runtime.ts';
import type { Settings } from './settings.ts';

/** Keeps a redirect on the visitor's host, and gives it back the query that the origin never saw. */
function redirectTarget(location: string, { url }: Visit, origin: URL): string {
  const onOrigin = location.startsWith(`${origin.origin}/`);
  const target = onOrigin ? url.origin + location.slice(origin.origin.length) : location;
  return /^[^#]*\?/.test(target) ? target : target.replace(/#|$/, (end) => url.search + end);
}

/** Asks the Edge Delivery origin, as a CDN that it knows. */
export async function fetchFromOrigin(visit: Visit, settings: Settings, { send }: Runtime): Promise<Response> {
  const { request: { method, body }, url } = visit;
  const { origin, originToken, pushInvalidation } = settings;
  const outgoing = { method, body, headers: forwardedHeaders(visit), isShared: method === 'GET' || method === 'HEAD' };
  outgoing.headers.set('x-byo-cdn-type', 'cloudflare');
  if (pushInvalidation) outgoing.headers.set('x-push-invalidation', 'enabled');
  if (originToken) outgoing.headers.set('authorization', `token ${originToken}`);

  const response = relay(await send(addressOn(origin, url.pathname, originQuery(url)), outgoing));
  const { headers, status } = response;
  headers.delete('age');
  // The origin asks not to be indexed under its own name. A preview should not be under any.
  if (!origin.hostname.endsWith('.aem.page')) headers.delete('x-robots-tag');
  // A fresh nonce would not match the page that the browser has kept.
  if (status === 304) headers.delete('content-security-policy');
  const location = headers.get('location');
  if (location) headers.set('location', redirectTarget(location, visit, origin));
  return response;
}

import type { Visit } from './runtime.ts';

const ONE_HOP = /^(connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|expect|host)$/;
/** A visitor's credentials have no use upstream, and what a visitor says of proxies is only a claim. */
const WITHHELD = /^(cookie|authorization|forwarded|x-forwarded-.*|x-real-ip|x-push-invalidation)$/;

export function deleteHeaders(headers: Headers, names: RegExp): void {
  for (const name of [...headers.keys()]) if (names.test(name)) headers.delete(name);
}

/** The same path on another server. Resolving it instead would let `//elsewhere` choose the server. */
export const addressOn = (server: URL, pathname: string, search: string): URL => (
  Object.assign(new URL(server), { pathname, search })
);

export const proxyHeaders = ({ url, address }: Visit): [string, string][] => [
  ['x-forwarded-for', address],
  ['x-forwarded-host', url.host],
  ['x-forwarded-proto', url.protocol.slice(0, -1)],
];

export function forwardedHeaders(visit: Visit): Headers {
  const headers = new Headers(visit.request.headers);
  deleteHeaders(headers, ONE_HOP);
  deleteHeaders(headers, WITHHELD);
  for (const [name, value] of proxyHeaders(visit)) headers.set(name, value);
  return headers;
}

/** A copy of an upstream answer, whose headers may be changed. */
export function relay(upstream: Response): Response {
  const response = new Response(upstream.body, upstream);
  deleteHeaders(response.headers, ONE_HOP);
  return response;
}

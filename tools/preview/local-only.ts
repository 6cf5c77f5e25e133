// A page from any site can send requests to a server on the visitor's own machine.
import type { MiddlewareHandler } from 'hono';
import { problem } from '../../service/submissions/refusal.ts';

const LOCAL_HOST = /^(([\w-]+\.)*localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/** Another name for this address is how a foreign page would get to read from it. */
export const isLocalHost = (host = ''): boolean => LOCAL_HOST.test(host);

/** Programs other than browsers send no origin. */
export const isOwnOrigin = (origin: string | undefined, host = ''): boolean => (
  origin === undefined || origin === `http://${host.toLowerCase()}`
);

export const localOnly: MiddlewareHandler = async (context, next) => {
  const { host, origin } = context.req.header();
  if (!isLocalHost(host)) return context.text('The preview answers only as localhost or 127.0.0.1.', 403);
  if (!['GET', 'HEAD'].includes(context.req.method) && !isOwnOrigin(origin, host)) {
    return problem(403, 'The preview takes submissions only from its own pages.');
  }
  return next();
};

import type { MiddlewareHandler } from 'hono';

/** Sends each page that the browser opens to its address with `?debug`, the loader's only switch. */
export const debugEveryPage: MiddlewareHandler = async (context, next) => {
  const url = new URL(context.req.url);
  const isPage = context.req.method === 'GET' && context.req.header('sec-fetch-dest') === 'document'
    && /\/[^./]*(\.html)?$/.test(url.pathname);
  if (!isPage || url.searchParams.has('debug')) return next();
  url.search += url.search ? '&debug' : 'debug';
  return context.redirect(url);
};

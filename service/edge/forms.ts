import { Refusal } from '../submissions/refusal.ts';
import { addressOn, forwardedHeaders, relay } from './forwarding.ts';
import type { Runtime, Visit } from './runtime.ts';
import type { Settings } from './settings.ts';

/** Passes a request to the submission service. */
export async function passToService(visit: Visit, { forms }: Settings, runtime: Runtime): Promise<Response> {
  const { request: { method, body }, url, address } = visit;
  if (!forms) throw new Refusal(503, 'This site takes no submissions, because FORMWORK_FORMS_URL is not set.');
  if (method !== 'OPTIONS') await runtime.countSubmission(address);

  const headers = forwardedHeaders(visit);
  // Unlike X-Forwarded-For, this stays as it is through any proxies in front of the service.
  headers.set('x-visitor-address', address);
  // The service takes posts from its own origin, and here the site is that. Other origins are for it to judge.
  if (headers.get('origin')?.replace(/^https?:\/\//, '') === url.host) headers.set('origin', forms.origin);

  const outgoing = { method, body, headers, isShared: false };
  const response = relay(await runtime.send(addressOn(forms, url.pathname, url.search), outgoing));
  response.headers.set('cache-control', 'no-store');
  return response;
}

import { proxyHeaders } from '../forwarding.ts';
import type { Visit } from '../runtime.ts';
import type { PersonalizationSettings } from '../settings.ts';
import { readAnswer, type Answer } from './answer.ts';
import type { VisitorCookies } from './cookies.ts';

export interface Question {
  visit: Visit;
  cookies: VisitorCookies;
  scopes: string[];
}

const MAX_SCOPES = 30;
const MAX_REQUEST_BYTES = 64_000;
const REGIONS = ['or2', 'va6', 'irl1', 'ind1', 'jpn3', 'sgp3', 'aus3'];
const DEVICE_HEADERS = /^(user-agent|accept-language|sec-ch-ua(-[a-z\d-]+)?)$/;
const SCHEMAS = ['default-content-item', 'dom-action', 'html-content-item', 'json-content-item', 'redirect-item']
  .map((name) => `https://ns.adobe.com/personalization/${name}`);

const isSurface = (scope: string): boolean => scope.includes('://');

function addressOf({ edgeNetwork, datastreamId }: PersonalizationSettings, cluster = ''): URL {
  const url = new URL(`/ee${REGIONS.includes(cluster) ? `/${cluster}` : ''}/v2/interact`, edgeNetwork);
  url.search = new URLSearchParams({ dataStreamId: datastreamId, requestId: crypto.randomUUID() }).toString();
  return url;
}

const headersOf = (visit: Visit): [string, string][] => [
  ...[...visit.request.headers].filter(([name]) => DEVICE_HEADERS.test(name)),
  ...proxyHeaders(visit),
  ['referer', visit.url.href],
  ['content-type', 'application/json'],
];

function bodyOf({ visit: { url }, cookies, scopes }: Question): object {
  const surfaces = scopes.filter(isSurface);
  return {
    event: {
      xdm: {
        // No page view: the browser reports that, to its own datastream.
        eventType: 'decisioning.propositionFetch',
        timestamp: new Date().toISOString(),
        web: { webPageDetails: { URL: url.href } },
        identityMap: { FPID: [{ id: cookies.keepFirstPartyId(), authenticatedState: 'ambiguous', primary: true }] },
      },
    },
    query: {
      identity: { fetch: ['ECID'] },
      personalization: {
        schemas: SCHEMAS,
        decisionScopes: scopes.filter((scope) => !isSurface(scope)),
        ...surfaces.length ? { surfaces } : {},
      },
    },
    meta: { state: { domain: cookies.domain ?? url.hostname, cookiesEnabled: true, entries: cookies.state } },
  };
}

/** Asks Adobe's Edge Network for decisions, once: a visitor is waiting. The time limit covers the whole answer. */
export async function interact(question: Question, settings: PersonalizationSettings): Promise<Answer> {
  if (question.scopes.length > MAX_SCOPES) throw new Error(`the page lists over ${MAX_SCOPES} scopes`);
  const body = new TextEncoder().encode(JSON.stringify(bodyOf(question)));
  if (body.length > MAX_REQUEST_BYTES) throw new Error(`the request would be over ${MAX_REQUEST_BYTES / 1000} kB`);
  const signal = AbortSignal.timeout(settings.timeoutMs);
  const options = { method: 'POST', headers: headersOf(question.visit), body, signal, redirect: 'manual' } as const;
  try {
    return await readAnswer(await fetch(addressOf(settings, question.cookies.cluster), options));
  } catch (cause) {
    throw new Error(`the Edge Network ${signal.aborted ? `took over ${settings.timeoutMs} ms` : 'failed'}`, { cause });
  }
}

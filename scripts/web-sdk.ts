// Adobe's Web SDK, which offers and analytics share.
import { getMetadata, loadScript } from './aem.js';
import { removeCookies } from './analytics/cookies.ts';
import { getConsent, onConsent } from './consent.js';

export type Alloy = (command: string, options?: object) => Promise<unknown>;

interface SdkEvent {
  xdm: { eventType?: string; _experience?: unknown };
}

export const DISPLAY = 'decisioning.propositionDisplay';
const ADOBE_BUILD = 'https://cdn1.adoberesources.net/alloy/2.33.1/alloy.min.js';
const CONSENT_SECONDS = 180 * 24 * 60 * 60;

/** Authors write metadata, so it may name no script but the site's own. */
function findBuild(): string {
  const path = getMetadata('adobe-sdk').trim();
  if (!path) return ADOBE_BUILD;
  const url = new URL(path, location.href);
  if (url.origin !== location.origin) throw new Error('The adobe-sdk metadata must be a path on this site.');
  return url.href;
}

function requireMetadata(name: string): string {
  const value = getMetadata(name).trim();
  if (!value) throw new Error(`The Web SDK needs the page's ${name} metadata.`);
  return value;
}

/** The SDK runs what it finds in this queue. */
function createQueue(): Alloy {
  const q: unknown[] = [];
  const alloy: Alloy = (...call) => new Promise((resolve, reject) => q.push([resolve, reject, call]));
  Object.assign(window, { alloy: Object.assign(alloy, { q }), __alloyNS: ['alloy'] });
  return alloy;
}

/** Nothing leaves after a withdrawal. Nor does a display event with no offer in it. */
const maySend = ({ xdm }: SdkEvent): boolean => (
  getConsent() !== false && (xdm.eventType !== DISPLAY || xdm._experience !== undefined)
);

const consented = (): Promise<void> => new Promise((resolve) => {
  if (getConsent() !== false) resolve();
  else onConsent((granted) => granted && resolve());
});

const cookiePrefix = (): string => `kndctr_${getMetadata('adobe-org-id').trim().replace(/\W/g, '_')}_`;

const forgetVisitor = (): void => removeCookies(new RegExp(`^${cookiePrefix()}(?!consent$)`));

/** An SDK that starts with no identity cookie removes the consent cookie, which the worker needs. */
function restoreConsentCookie(): void {
  const name = `${cookiePrefix()}consent`;
  if (document.cookie.includes(`${name}=`)) return;
  const secure = location.protocol === 'https:' ? '; Secure' : '';
  document.cookie = `${name}=general=in; Path=/; Max-Age=${CONSENT_SECONDS}; SameSite=Lax${secure}`;
}

async function start(): Promise<Alloy> {
  const settings = {
    orgId: requireMetadata('adobe-org-id'),
    datastreamId: requireMetadata('adobe-datastream-id'),
    edgeDomain: getMetadata('adobe-edge-domain').trim() || undefined,
    thirdPartyCookiesEnabled: false,
    idMigrationEnabled: false,
    clickCollectionEnabled: false,
    onBeforeEventSend: maySend,
  };
  const alloy = createQueue();
  await loadScript(findBuild());
  // The visitor may have withdrawn while it loaded.
  await consented();
  await alloy('configure', settings);
  if (getConsent()) restoreConsentCookie();
  return alloy;
}

let starting: Promise<Alloy> | undefined;

/** Loads and configures the SDK, once. Call it only with consent. */
export const loadWebSdk = (): Promise<Alloy> => starting ??= start();

/** Sends an event, and asks for no decisions: those come from the worker. */
export async function sendEvent(event: Record<string, unknown>, personalization = {}): Promise<void> {
  if (getConsent() === false) return;
  const alloy = await loadWebSdk();
  await alloy('sendEvent', { ...event, personalization: { defaultPersonalizationEnabled: false, ...personalization } });
  // An answer that comes after a withdrawal has written its cookies all the same.
  if (getConsent() === false) forgetVisitor();
}

onConsent((granted) => {
  if (!granted) forgetVisitor();
});

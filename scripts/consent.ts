import { getMetadata } from './aem.js';

const COOKIE = 'formwork-consent';
const EVENT = 'consent.update';
const SECONDS_KEPT = 180 * 24 * 60 * 60;

const otherTabs = new BroadcastChannel(COOKIE);
const listeners = new Set<(granted: boolean) => void>();

/** The cookie is read only once: a browser may refuse it, or be late to show what another tab wrote. */
let answer: boolean | undefined;

const hasCookie = (name: string, value: string): boolean => document.cookie.split('; ').includes(`${name}=${value}`);

function writeCookie(name: string, value: string): void {
  const secure = location.protocol === 'https:' ? '; Secure' : '';
  document.cookie = `${name}=${value}; Path=/; Max-Age=${SECONDS_KEPT}; SameSite=Lax${secure}`;
}

/** Adobe's Web SDK and Edge Network read the answer from a cookie of their own. */
function tellAdobe(granted: boolean): void {
  const organization = getMetadata('adobe-org-id').trim().replace(/\W/g, '_');
  const [name, value] = [`kndctr_${organization}_consent`, `general=${granted ? 'in' : 'out'}`];
  if (organization && !hasCookie(name, value)) writeCookie(name, value);
}

function announce(granted: boolean): void {
  answer = granted;
  tellAdobe(granted);
  for (const listener of [...listeners]) listener(granted);
  window.dispatchEvent(new CustomEvent(EVENT, { detail: { consented: granted } }));
}

/** Whether the visitor has accepted optional cookies. Undefined until they answer. */
export function getConsent(): boolean | undefined {
  return answer;
}

/** Keeps the visitor's answer, and tells this page and the site's other tabs. */
export function setConsent(granted: boolean): void {
  writeCookie(COOKIE, granted ? 'granted' : 'declined');
  otherTabs.postMessage(granted);
  announce(granted);
}

/** Calls the listener now if the visitor has answered, and whenever the answer changes. Gives a way to stop. */
export function onConsent(listener: (granted: boolean) => void): () => void {
  let heard: boolean | undefined;
  const tell = (granted: boolean | undefined): void => {
    if (granted === undefined || granted === heard) return;
    heard = granted;
    try {
      listener(granted);
    } catch (error) {
      // One broken tag must not keep the others from hearing of a withdrawal.
      reportError(error);
    }
  };
  listeners.add(tell);
  tell(answer);
  return () => listeners.delete(tell);
}

otherTabs.addEventListener('message', ({ data }) => announce(data === true));

if (hasCookie(COOKIE, 'declined')) announce(false);
else if (hasCookie(COOKIE, 'granted')) announce(true);

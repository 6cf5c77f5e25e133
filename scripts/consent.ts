import { getMetadata } from './aem.js';

const COOKIE = 'formwork-consent';
const EVENT = 'consent.update';
const SECONDS_KEPT = 180 * 24 * 60 * 60;

const otherTabs = new BroadcastChannel(COOKIE);
const listeners = new Set<(granted: boolean) => void>();

/** Stands in for the cookie in a browser that refuses it. */
let answerOnThisPage: boolean | undefined;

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
  answerOnThisPage = granted;
  tellAdobe(granted);
  for (const listener of [...listeners]) listener(granted);
  window.dispatchEvent(new CustomEvent(EVENT, { detail: { consented: granted } }));
}

/** Whether the visitor has accepted optional cookies. Undefined until they answer. */
export function getConsent(): boolean | undefined {
  if (hasCookie(COOKIE, 'granted')) return true;
  return hasCookie(COOKIE, 'declined') ? false : answerOnThisPage;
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
  tell(getConsent());
  return () => listeners.delete(tell);
}

otherTabs.addEventListener('message', ({ data }) => announce(data === true));

const remembered = getConsent();
if (remembered !== undefined) announce(remembered);

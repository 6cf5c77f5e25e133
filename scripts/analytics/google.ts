import { loadScript } from '../aem.js';
import { removeCookies } from './cookies.ts';
import type { Tag } from './tag.ts';

const HOST = 'https://www.googletagmanager.com';
/** The consent banner asks about measuring visits, and not about advertising. */
const ADVERTISING = { ad_storage: 'denied', ad_user_data: 'denied', ad_personalization: 'denied' };

const gtag: (...command: unknown[]) => void = function () {
  // eslint-disable-next-line prefer-rest-params -- Google takes only an `arguments` object for a command.
  (window.dataLayer ??= []).push(arguments);
};

function hearConsent(granted: boolean): void {
  gtag('consent', 'update', { ...ADVERTISING, analytics_storage: granted ? 'granted' : 'denied' });
  if (!granted) removeCookies(/^_(ga|gid)(_|$)/);
}

export const googleTag = (id: string): Tag => ({
  load() {
    gtag('js', new Date());
    gtag('config', id);
    return loadScript(`${HOST}/gtag/js?id=${id}`);
  },
  hearConsent(granted) {
    // With consent denied and no more, the tag would go on sending pings that have no cookies.
    Object.assign(window, { [`ga-disable-${id}`]: !granted });
    hearConsent(granted);
  },
  send: ({ name, parameters }) => gtag('event', name, { ...parameters, send_to: id }),
});

/** A container reads the data layer itself. */
export const googleTagManager = (id: string): Tag => ({
  load() {
    (window.dataLayer ??= []).push({ event: 'gtm.js', 'gtm.start': Date.now() });
    return loadScript(`${HOST}/gtm.js?id=${id}`);
  },
  hearConsent,
});

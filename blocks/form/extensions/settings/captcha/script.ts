// Each vendor's script, loaded once for all the forms of a page.
import { getMetadata } from '../../../../../scripts/aem.js';
import type { CaptchaProvider } from '../../../definition/captcha.ts';
import { create, trustedPolicy } from '../../../view/dom.ts';

interface Vendor {
  script: string;
  /** The name of its API on `window`. */
  global: string;
  /** The key under which an endpoint that is not ours expects the token. */
  field: string;
}

const RECAPTCHA = {
  script: 'https://www.google.com/recaptcha/api.js',
  global: 'grecaptcha',
  field: 'g-recaptcha-response',
};

export const VENDORS: Record<CaptchaProvider, Vendor> = {
  recaptcha: RECAPTCHA,
  'recaptcha-v3': RECAPTCHA,
  turnstile: {
    script: 'https://challenges.cloudflare.com/turnstile/v0/api.js',
    global: 'turnstile',
    field: 'cf-turnstile-response',
  },
  hcaptcha: { script: 'https://js.hcaptcha.com/1/api.js', global: 'hcaptcha', field: 'h-captcha-response' },
};

const TIMEOUT = 10_000;
/** An author may move the script to Google's other domain or to a stand-in, but may not run just any script. */
const OTHER_HOSTS = /^(www\.recaptcha\.net|localhost|127\.0\.0\.1)$/;

const loads = new Map<string, Promise<void>>();
let serial = 0;

function addressOf(usual: string): URL {
  const named = getMetadata('captcha-script');
  return new URL(URL.canParse(named) && OTHER_HOSTS.test(new URL(named).hostname) ? named : usual);
}

function inject(url: URL): Promise<void> {
  serial += 1;
  const onload = `formworkCaptcha${serial}`;
  url.searchParams.set('onload', onload);
  const script = create('script');
  script.src = trustedPolicy('formwork-captcha').createScriptURL(url.href);
  return new Promise((resolve, reject) => {
    // The script's own load event comes before its API is ready.
    Reflect.set(window, onload, resolve);
    script.addEventListener('error', reject);
    setTimeout(reject, TIMEOUT);
    document.head.append(script);
  });
}

/** Rejects if the script does not come. The next call tries again. */
export function loadVendorScript(usual: string, query: Record<string, string>): Promise<void> {
  const url = addressOf(usual);
  for (const pair of Object.entries(query)) url.searchParams.set(...pair);
  const { href } = url;
  const load = loads.get(href) ?? inject(url);
  loads.set(href, load);
  load.catch(() => loads.delete(href));
  return load;
}

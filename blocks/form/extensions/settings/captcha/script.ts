// Loads a vendor's script, once for all the forms of a page.
import { getMetadata } from '../../../../../scripts/aem.js';
import { create } from '../../../view/dom.ts';

interface ScriptPolicy {
  createScriptURL: (address: string) => string;
}

declare const trustedTypes: { createPolicy: (name: string, rules: ScriptPolicy) => ScriptPolicy };

const TIMEOUT = 10_000;
/** An author may move the script to Google's other domain or to a stand-in, but may not run just any script. */
const OTHER_HOSTS = /^(www\.recaptcha\.net|localhost|127\.0\.0\.1)$/;

const loads = new Map<string, Promise<void>>();
let policy: ScriptPolicy | undefined;
let serial = 0;

function addressOf(usual: string): URL {
  const named = getMetadata('captcha-script');
  return new URL(URL.canParse(named) && OTHER_HOSTS.test(new URL(named).hostname) ? named : usual);
}

function inject(url: URL): Promise<void> {
  const unchanged = { createScriptURL: (address: string) => address };
  policy ??= 'trustedTypes' in window ? trustedTypes.createPolicy('formwork-captcha', unchanged) : unchanged;
  serial += 1;
  const onload = `formworkCaptcha${serial}`;
  url.searchParams.set('onload', onload);
  const script = create('script');
  script.src = policy.createScriptURL(url.href);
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

// Asks a CAPTCHA's vendor about a token. A submission is refused only where a new token could help, and otherwise held.
import { z } from 'zod';
import { CAPTCHA_ACTION, type CaptchaProvider } from '../../../blocks/form/headless.ts';
import type { Visit } from '../accept/visit.ts';
import { toPattern } from '../guards/origins.ts';
import type { Log } from '../log.ts';
import { Refusal } from '../refusal.ts';
import { formBody } from '../targets/bodies.ts';
import { exchange, findJson } from '../targets/http.ts';
import type { CaptchaSettings } from './captcha-settings.ts';

const TIMEOUT_MS = 5000;
const RECAPTCHA = 'https://www.google.com/recaptcha/api/siteverify';
const VERIFY_URLS: Record<CaptchaProvider, string> = {
  recaptcha: RECAPTCHA,
  'recaptcha-v3': RECAPTCHA,
  turnstile: 'https://challenges.cloudflare.com/turnstile/v0/siteverify',
  hcaptcha: 'https://api.hcaptcha.com/siteverify',
};

/** The codes that blame the service's settings or the vendor, and not the token. */
const NOT_THE_TOKEN = /^((missing|invalid)-input-secret|sitekey-secret-mismatch|invalid-(sitekey|keys)|internal-error)$/;

const replySchema = z.object({
  success: z.boolean(),
  hostname: z.string().nullish(),
  action: z.string().nullish(),
  score: z.number().nullish(),
  'error-codes': z.array(z.string()).default([]),
});

type Reply = z.output<typeof replySchema>;

const refuse = (message: string): Refusal => new Refusal(403, message, {}, { code: 'captcha' });

async function ask(key: string, settings: CaptchaSettings, token: string, from: string): Promise<Reply | undefined> {
  const { provider, secret, verifyUrl: url = VERIFY_URLS[provider] } = settings;
  const body = formBody({ secret, response: token, remoteip: from, ...provider === 'hcaptcha' && { sitekey: key } });
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const reply = await exchange({ name: provider }, { url, body }, signal).catch(() => undefined);
  return reply && reply.status < 500 && reply.status !== 429 ? findJson(reply, replySchema) : undefined;
}

export class Captchas {
  readonly #settings: Map<string, CaptchaSettings>;
  readonly #hostnames: string[];
  readonly #log: Log;

  /** `settings` are by site key. `origins` are those whose pages may show a CAPTCHA. */
  constructor(settings: Map<string, CaptchaSettings>, origins: string[], log: Log) {
    this.#settings = settings;
    this.#hostnames = origins.map((origin) => origin.replace(/^https?:\/\/|:(\d+|\*)$/g, ''));
    this.#log = log;
  }

  /** Gives the reason to hold a submission back, if there is one. Throws a Refusal for a bad token. */
  async verify(siteKey: string, { captchaToken: token, elapsed }: Visit, address: string): Promise<string | undefined> {
    const settings = this.#settings.get(siteKey);
    if (!settings) return this.#trouble(siteKey, 'the configuration has no secret for its site key');
    if (!token && elapsed === undefined) throw refuse('This form needs a CAPTCHA\'s token in Formwork-Captcha.');
    if (!token) return 'Its CAPTCHA did not load in the visitor\'s browser.';

    const reply = await ask(siteKey, settings, token, address);
    if (!reply) return this.#trouble(siteKey, 'the vendor did not answer');
    if (reply.success) return this.#findDoubt(reply, settings);
    const code = reply['error-codes'].find((found) => NOT_THE_TOKEN.test(found));
    if (code) return this.#trouble(siteKey, `the vendor answered ${code}`);
    throw refuse('The CAPTCHA\'s token is wrong, spent or too old. Send the form again with a new one.');
  }

  #findDoubt({ hostname, action, score }: Reply, settings: CaptchaSettings): string | undefined {
    const { provider, minScore, hostnames } = settings;
    if (![...this.#hostnames, ...hostnames].some((allowed) => toPattern(allowed).test(hostname ?? ''))) {
      return `Its CAPTCHA was answered on another host, "${hostname?.slice(0, 253) ?? ''}".`;
    }
    const isScored = provider === 'recaptcha-v3';
    if ((isScored || action) && action !== CAPTCHA_ACTION) return 'Its CAPTCHA was answered for another action.';
    return isScored && (score ?? 0) < minScore ? `Its CAPTCHA score was ${score ?? 0}, below ${minScore}.` : undefined;
  }

  #trouble(siteKey: string, reason: string): string {
    this.#log.error({ siteKey, reason }, 'A CAPTCHA could not be verified');
    return `Its CAPTCHA could not be verified, because ${reason}.`;
  }
}

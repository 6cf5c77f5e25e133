import type { CaptchaProvider } from '../../../definition/captcha.ts';

export interface Vendor {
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

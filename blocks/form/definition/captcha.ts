import type { Report } from './problems.ts';
import type { Settings } from './types.ts';
import { asRecord, toText } from './values.ts';

export const CAPTCHA_PROVIDERS = ['recaptcha', 'recaptcha-v3', 'turnstile', 'hcaptcha'] as const;

export type CaptchaProvider = typeof CAPTCHA_PROVIDERS[number];

export interface Captcha {
  provider: CaptchaProvider;
  siteKey: string;
  size?: string;
  theme?: string;
}

/** What a token is asked for, and what its vendor must later confirm. */
export const CAPTCHA_ACTION = 'submit';

const SIZE = /^(invisible|compact)$/i;
const THEME = /^(light|dark)$/i;

/** Reads a setting such as `turnstile KEY` or `reCAPTCHA v2 invisible KEY`. `none`, like a mistake, gives nothing. */
export function parseCaptcha(setting = ''): Captcha | undefined {
  const [, name = '', version, rest = ''] = /^(\w+)(?:[\s-]v([23]))?[\s:,]+(.+)/is.exec(setting) ?? [];
  const provider = CAPTCHA_PROVIDERS.find((known) => known === name.toLowerCase() + (version === '3' ? '-v3' : ''));
  const words = rest.split(/[\s,]+/).filter(Boolean);
  const [size, theme] = [SIZE, THEME].map((choices) => words.find((word) => choices.test(word))?.toLowerCase());
  const [siteKey, stray] = words.filter((word) => !SIZE.test(word) && !THEME.test(word));
  return provider && siteKey && !stray ? { provider, siteKey, size, theme } : undefined;
}

export function reviewCaptcha({ captcha = 'none' }: Settings, report: Report): void {
  if (captcha.toLowerCase() !== 'none' && !parseCaptcha(captcha)) report('captcha', captcha);
}

/** Spells a captcha node as the settings row that means the same. */
export function readCaptcha(node: Record<string, unknown>): Pick<Settings, 'captcha' | 'captchaField'> {
  const { provider = node.captchaProvider, config } = asRecord(asRecord(node.properties)['fd:captcha']);
  const { siteKey = node.captchaSiteKey, version, keyType, size, theme } = asRecord(config);
  const looks = [node.captchaDisplayMode, size, theme].map(toText)
    .filter((word) => /^(invisible|compact|light|dark)$/.test(word));
  const words = [provider, version === 'v3' || keyType === 'score' ? 'v3' : '', ...looks, siteKey];
  const captcha = words.map(toText).filter(Boolean).join(' ');
  return captcha ? { captcha, captchaField: toText(node.name) || undefined } : {};
}

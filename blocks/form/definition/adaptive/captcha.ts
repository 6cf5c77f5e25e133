import type { Settings } from '../types.ts';
import { asRecord, toText } from '../values.ts';
import type { Source } from './children.ts';

/** Spells a captcha node as the settings row that means the same. */
export function readCaptcha(node: Source): Pick<Settings, 'captcha' | 'captchaField'> {
  const { provider = node.captchaProvider, config } = asRecord(asRecord(node.properties)['fd:captcha']);
  const { siteKey = node.captchaSiteKey, version, keyType, size, theme } = asRecord(config);
  const looks = [node.captchaDisplayMode, size, theme].map(toText)
    .filter((word) => /^(invisible|compact|light|dark)$/.test(word));
  const words = [provider, version === 'v3' || keyType === 'score' ? 'v3' : '', ...looks, siteKey];
  const captcha = words.map(toText).filter(Boolean).join(' ');
  return captcha ? { captcha, captchaField: toText(node.name) || undefined } : {};
}

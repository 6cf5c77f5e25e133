import { readCaptcha } from './adaptive/captcha.ts';
import { parseCaptcha } from './captcha.ts';
import type { Report } from './problems.ts';
import type { FormDefinition } from './types.ts';

/** Settles a form's CAPTCHA, where the block's own row beats the definition's node, and reports one that is wrong. */
export function reviewCaptcha(form: Pick<FormDefinition, 'settings' | 'captchaNode'>, report: Report): void {
  form.settings = { ...form.captchaNode && readCaptcha(form.captchaNode), ...form.settings };
  form.captchaNode = undefined;
  const { captcha = 'none' } = form.settings;
  if (!/^none$/i.test(captcha) && !parseCaptcha(captcha)) report('captcha', captcha);
}

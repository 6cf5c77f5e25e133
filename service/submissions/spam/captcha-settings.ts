import { z } from 'zod';
import { CAPTCHA_PROVIDERS } from '../../../blocks/form/headless.ts';
import { address, text } from '../targets/settings.ts';

export const captchaSchema = z.strictObject({
  provider: z.enum(CAPTCHA_PROVIDERS, `Must be one of ${CAPTCHA_PROVIDERS.join(', ')}.`),
  secret: text,
  verifyUrl: address.optional(),
  minScore: z.number().min(0).max(1).default(0.5),
  hostnames: z.array(z.string().regex(/^[\w*.-]+$/, 'Must be a host name, such as www.example.com.')).default([]),
});

export type CaptchaSettings = z.output<typeof captchaSchema>;

// Settings that several targets have. A message never repeats the value, which may be a secret.
import { createPrivateKey } from 'node:crypto';
import { z } from 'zod';

const OWN_HEADERS = /^(content-(type|length)|transfer-encoding|connection|idempotency-key)$/i;

export const text = z.string().trim().min(1, 'Must not be empty.');

export const address = z.url({ protocol: /^https?$/, error: 'Must be a full http or https address.', abort: true });

/** An address that paths are added to. */
export const baseAddress = address
  .refine((url) => !/[?#]/.test(url), 'Must have no query and no fragment.')
  .overwrite((url) => url.replace(/\/+$/, ''));

export const headers = z.record(
  z.string(),
  z.string().trim().regex(/^[\t -~]*$/, 'A header must be one line of ASCII.'),
).superRefine((values, context) => {
  for (const name of Object.keys(values)) {
    const refuse = (message: string): void => context.addIssue({ code: 'custom', path: [name], message });
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) refuse('This is no header name.');
    if (OWN_HEADERS.test(name)) refuse('Formwork sets this header itself.');
  }
}).default({});

function isRsaKey(pem: string): boolean {
  try {
    return createPrivateKey(pem).asymmetricKeyType === 'rsa';
  } catch {
    return false;
  }
}

/** A key that was copied out of a JSON file still has its line breaks spelled `\n`. */
export const rsaKey = z.string()
  .overwrite((pem) => pem.replace(/(\\r)?\\n/g, '\n'))
  .refine(isRsaKey, 'Must be an RSA private key in PEM format, with no passphrase.');

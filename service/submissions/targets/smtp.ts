import { once } from 'node:events';
import { connect } from 'node:net';
import { addAbortSignal } from 'node:stream';
import type { SendMailOptions } from 'nodemailer';
import { z } from 'zod';
import { text } from './settings.ts';
import { connectionError, DeliveryError, errorCode, SILENCE_MS, silenceError } from './target.ts';

const SERVER = 'The mail server';

export const smtpSchema = z.strictObject({
  host: text.regex(/^([\w.-]+|[\da-f]*:[\da-f]*:[\da-f:.]*)$/i, 'Must be a host name, with no scheme and no port.'),
  // What comes from the environment is text.
  port: z.union([z.number(), z.string().regex(/^\d+$/).transform(Number)], 'Must be a port number.')
    .pipe(z.int().min(1).max(65_535))
    .default(587),
  security: z.enum(['starttls', 'tls', 'none']).optional(),
  user: text.optional(),
  password: z.string().min(1, 'Must not be empty.').optional(),
}).refine(({ user, password }) => !user === !password, 'Give both "user" and "password", or neither.');

type Smtp = z.output<typeof smtpSchema>;

const refusalSchema = z.object({ responseCode: z.number(), response: z.string(), command: z.string().default('') });

/** The server's own words stay out, as they may repeat an address or the subject. */
export class SmtpRefusal extends DeliveryError {
  readonly isForSize: boolean;

  constructor({ responseCode, response, command }: z.output<typeof refusalSchema>, remark = '') {
    const status = /^\d{3}([ -]\d\.\d+\.\d+)?/.exec(response)?.[0] ?? responseCode;
    super(`${SERVER} answered ${status} to ${command}. ${remark}`.trim(), { permanent: responseCode >= 500 });
    this.isForSize = command !== 'RCPT TO' && (responseCode === 552 || /^\d{3}[ -]5\.3\.4/.test(response));
  }
}

function toDeliveryError(error: unknown, signal: AbortSignal): DeliveryError {
  const refusal = refusalSchema.safeParse(error).data;
  if (refusal) return new SmtpRefusal(refusal);
  // Nodemailer replaces the code that would say so.
  if (errorCode(error) === 'ESOCKET' && /certificate|SSL|TLS/.test(String(error))) {
    return new DeliveryError(`${SERVER} failed to start TLS. Check its certificate, and "security" and "port".`);
  }
  return connectionError(SERVER, error, signal);
}

export async function sendMail(smtp: Smtp, mail: SendMailOptions, signal: AbortSignal): Promise<void> {
  const { createTransport } = await import('nodemailer');
  const { host, port, user, password, security = port === 465 ? 'tls' : 'starttls' } = smtp;
  // Nodemailer takes no signal, so it gets a connection that does.
  const connection = addAbortSignal(signal, connect({ host, port, timeout: SILENCE_MS }));
  const giveUp = (): unknown => connection.destroy(silenceError());
  try {
    await once(connection.once('timeout', giveUp), 'connect');
    connection.off('timeout', giveUp).on('error', () => connection.destroy());
    const { accepted, rejectedErrors = [] } = await createTransport({
      connection,
      host,
      port,
      secure: security === 'tls',
      requireTLS: security === 'starttls',
      ignoreTLS: security === 'none',
      auth: user ? { user, pass: password } : undefined,
      socketTimeout: SILENCE_MS,
    }).sendMail(mail);
    // One recipient who may yet be reached is worth a retry, so the lowest code decides.
    const [refusal] = z.array(refusalSchema).parse(rejectedErrors).sort((a, b) => a.responseCode - b.responseCode);
    const recipients = accepted.length + rejectedErrors.length;
    if (refusal) throw new SmtpRefusal(refusal, `It took the mail for ${accepted.length} of ${recipients} recipients.`);
  } catch (error) {
    throw toDeliveryError(error, signal);
  } finally {
    connection.destroy();
  }
}

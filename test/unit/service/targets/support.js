import { Readable } from 'node:stream';
import { expect, onTestFinished, vi } from 'vitest';
import { createTarget, targetSchema } from '../../../../service/submissions/targets/index.ts';
import { DeliveryError } from '../../../../service/submissions/targets/target.ts';

export const INBOX = 'https://forms.example.com/inbox/s1';
export const RECEIVED = '2026-01-02T03:04:05.000Z';
export const NEVER = new AbortController().signal;

export function fileOf(field, name, content, mediaType = 'text/plain') {
  const bytes = Buffer.from(content);
  const chunks = () => Array.from({ length: Math.ceil(bytes.length / 1000) }, (_, n) => bytes.subarray(n * 1000, (n + 1) * 1000));
  return { field, name, mediaType, size: bytes.length, open: async () => Readable.from(chunks()) };
}

export const described = ({ name, mediaType, size }) => ({ name, mediaType, size });

export const deliveryOf = (data, { files = [], id = 's1' } = {}) => (
  { id: `${id}-d1`, submission: { id, form: '/contact', receivedAt: RECEIVED, data }, files, inboxUrl: INBOX }
);

/** Gives the stand-in, with the `target` that is pointed at it and a `deliver` for that. Stops it after the test. */
export async function connect(starting, settings = {}) {
  const standIn = await starting;
  onTestFinished(() => standIn.close());
  const changes = typeof settings === 'function' ? settings(standIn) : settings;
  const target = createTarget(targetSchema.parse({ ...standIn.config, ...changes }));
  return { ...standIn, target, deliver: (data = {}, options = {}) => target.deliver(deliveryOf(data, options), options.signal ?? NEVER) };
}

export async function failureOf(attempt) {
  const error = await attempt.then(() => undefined, (reason) => reason);
  expect(error).toBeInstanceOf(DeliveryError);
  return { message: error.message, permanent: error.permanent, retryAfterMs: error.retryAfterMs };
}

/** Stops the clock at a time, until the test ends. */
export function setClock(time) {
  vi.setSystemTime(time);
  onTestFinished(() => vi.useRealTimers());
}

import { Refusal } from './refusal.ts';

const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  /** A submission's values, without its files. */
  valueBytes: MEGABYTE,
  /** A whole request that has files. */
  uploadBytes: 128 * MEGABYTE,
  files: 50,
  parts: 2000,
  depth: 32,
  /** The platform's limit for a path. */
  pathLength: 900,
  keyLength: 255,
};

export const tooLarge = (what: string, bytes: number): Refusal => (
  new Refusal(413, `${what} may be at most ${bytes / MEGABYTE} MB.`)
);

/** A request's body, which ends in a Refusal as soon as it is known to pass the limit. */
export async function* limitedBody(request: Request, bytes: number): AsyncGenerator<Uint8Array> {
  if (Number(request.headers.get('content-length')) > bytes) throw tooLarge('The request', bytes);
  const reader = request.body?.getReader();
  let received = 0;
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw new Refusal(400, 'The request was cut short.');
    });
    if (done) return;
    received += value.length;
    if (received > bytes) throw tooLarge('The request', bytes);
    yield value;
  }
}

import type { IncomingMessage } from 'node:http';
import { tooLarge } from '../limits.ts';
import { Refusal } from '../refusal.ts';

/**
 * A request's body, which ends in a Refusal as soon as it is known to pass the limit. It is read from Node's own
 * stream, because Node 20's web stream reads far ahead of a slow disk.
 */
export async function* limitedBody(request: IncomingMessage, bytes: number): AsyncGenerator<Buffer> {
  if (Number(request.headers['content-length']) > bytes) throw tooLarge('The request', bytes);
  // The connection must outlive the body, to carry a refusal.
  const chunks: AsyncIterable<Buffer> = request.iterator({ destroyOnReturn: false });
  let received = 0;
  try {
    for await (const chunk of chunks) {
      received += chunk.length;
      if (received > bytes) break;
      yield chunk;
    }
  } catch {
    throw new Refusal(400, 'The request was cut short.');
  }
  if (received > bytes) throw tooLarge('The request', bytes);
}

export async function wholeBody(request: IncomingMessage, bytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of limitedBody(request, bytes)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

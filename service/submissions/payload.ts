import { buffer } from 'node:stream/consumers';
import { limitedBody, LIMITS } from './limits.ts';
import { readMultipart } from './multipart.ts';
import { Refusal } from './refusal.ts';
import type { Payload, Values } from './submission.ts';
import type { Uploads } from './uploads.ts';
import { decodeUtf8, valuesFromJson, valuesFromQuery } from './values.ts';

type Reader = (request: Request, uploads: Uploads) => Promise<Payload>;

const textReader = (read: (text: string) => Values): Reader => async (request) => (
  { data: read(decodeUtf8(await buffer(limitedBody(request, LIMITS.valueBytes)))), files: [] }
);

const READERS = new Map<string, Reader>([
  ['application/json', textReader(valuesFromJson)],
  ['application/x-www-form-urlencoded', textReader(valuesFromQuery)],
  ['multipart/form-data', readMultipart],
]);

export function readPayload(request: Request, uploads: Uploads): Promise<Payload> {
  const [type = ''] = (request.headers.get('content-type') ?? '').split(';');
  const read = READERS.get(type.trim().toLowerCase());
  if (!read) throw new Refusal(415, `The Content-Type must be one of ${[...READERS.keys()].join(', ')}.`);
  return read(request, uploads);
}

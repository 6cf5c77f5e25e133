import type { IncomingMessage } from 'node:http';
import type { Uploads } from '../files/uploads.ts';
import { LIMITS } from '../limits.ts';
import { Refusal } from '../refusal.ts';
import type { Payload, Values } from '../submission.ts';
import { wholeBody } from './body.ts';
import { readMultipart } from './multipart.ts';
import { decodeUtf8, valuesFromJson, valuesFromQuery } from './values.ts';

type Reader = (request: IncomingMessage, uploads: Uploads, uploadBytes: number) => Promise<Payload>;

const textReader = (read: (text: string) => Values): Reader => async (request) => (
  { data: read(decodeUtf8(await wholeBody(request, LIMITS.valueBytes))), files: [] }
);

const READERS = new Map<string, Reader>([
  ['application/json', textReader(valuesFromJson)],
  ['application/x-www-form-urlencoded', textReader(valuesFromQuery)],
  ['multipart/form-data', readMultipart],
]);

export const readPayload: Reader = (request, uploads, uploadBytes) => {
  const [type = ''] = (request.headers['content-type'] ?? '').split(';');
  const read = READERS.get(type.trim().toLowerCase());
  if (!read) throw new Refusal(415, `The Content-Type must be one of ${[...READERS.keys()].join(', ')}.`);
  return read(request, uploads, uploadBytes);
};

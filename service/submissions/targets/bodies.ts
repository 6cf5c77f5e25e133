import { randomUUID } from 'node:crypto';
import { isValues } from '../submission.ts';
import { readFile } from './files.ts';
import type { DeliveryFile } from './target.ts';

export interface Body {
  type: string;
  length: number;
  /** Called once for each time that the body is sent. */
  read(signal: AbortSignal): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export function textBody(type: string, text: string): Body {
  const bytes = Buffer.from(text);
  return { type, length: bytes.length, read: () => [bytes] };
}

export const jsonBody = (value: unknown): Body => textBody('application/json', JSON.stringify(value));

/** As the form block spells them: a list repeats its key, and what is nested is `rows[0][amount]`. */
function toPairs(value: unknown, key: string): [string, string][] {
  if (Array.isArray(value)) {
    const isNested = value.some((item) => typeof item === 'object' && item !== null);
    return value.flatMap((item, index) => toPairs(item, isNested ? `${key}[${index}]` : key));
  }
  if (isValues(value)) return Object.entries(value).flatMap(([name, item]) => toPairs(item, `${key}[${name}]`));
  return [[key, typeof value === 'string' || value == null ? value ?? '' : JSON.stringify(value)]];
}

export function formBody(values: Record<string, unknown>): Body {
  const pairs = Object.entries(values).flatMap(([name, value]) => toPairs(value, name));
  return textBody('application/x-www-form-urlencoded', new URLSearchParams(pairs).toString());
}

/** A visitor chose the type, and it goes into a header. */
export const safeMediaType = (type: string): string => (
  /^[\w.+-]{1,100}\/[\w.+-]{1,100}$/.test(type) ? type : 'application/octet-stream'
);

const quote = (name: string): string => `"${name.replace(/["\\\p{Cc}]/gu, encodeURIComponent)}"`;

/** A part of JSON for each entry, then the files. Unlike FormData, it streams them and still knows its length. */
export function multipartBody(entries: Record<string, unknown>, files: DeliveryFile[]): Body {
  const boundary = `formwork-${randomUUID()}`;
  const start = (name: string): string => `--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}`;
  const pieces = [
    ...Object.entries(entries).map(([name, value]) => `${start(name)}\r\n\r\n${JSON.stringify(value)}\r\n`),
    ...files.flatMap((file) => [
      `${start(file.field)}; filename=${quote(file.name)}\r\nContent-Type: ${safeMediaType(file.mediaType)}\r\n\r\n`,
      file,
      '\r\n',
    ]),
    `--${boundary}--\r\n`,
  ];
  return {
    type: `multipart/form-data; boundary=${boundary}`,
    length: pieces.reduce((sum, piece) => sum + (typeof piece === 'string' ? Buffer.byteLength(piece) : piece.size), 0),
    async* read(signal) {
      for (const piece of pieces) yield* typeof piece === 'string' ? [Buffer.from(piece)] : readFile(piece, signal);
    },
  };
}

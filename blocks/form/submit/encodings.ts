import { isRecord, toText } from '../definition/values.ts';
import type { Data } from '../model/data.ts';
import { takeOutFiles } from '../model/files.ts';
import type { FormNode } from '../model/node.ts';
import type { Endpoint } from './endpoint.ts';

export interface Encoded {
  body: BodyInit;
  headers?: Record<string, string>;
  hasFiles?: boolean;
}

/** Lists repeat their key; what is nested is spelled `rows[0][amount]`. */
export function toPairs(value: unknown, key: string): [string, string][] {
  if (value instanceof File) return [[key, value.name]];
  if (Array.isArray(value)) {
    const isNested = value.some((item) => typeof item === 'object' && !(item instanceof File));
    return value.flatMap((item, index) => toPairs(item, isNested ? `${key}[${index}]` : key));
  }
  if (!isRecord(value)) return [[key, toText(value)]];
  return Object.entries(value).flatMap(([name, item]) => toPairs(item, key ? `${key}[${name}]` : name));
}

/** A `data` part of JSON, in which a file is its name, type and size; then a part for each file. */
function toMultipart(whole: Data, partName: (field: string, file: File) => string): FormData {
  const { data, files } = takeOutFiles(whole);
  const body = new FormData();
  body.append('data', JSON.stringify(data));
  for (const { field, file } of files) body.append(partName(field, file), file);
  return body;
}

/** Adobe's hosted service finds the site by this header. */
function routingHeader(): Record<string, string> {
  const [bucket = '', domain] = location.hostname.split(/\.(?:aem|hlx)\./);
  return domain ? { 'x-adobe-routing': `tier=${domain === 'live' ? 'live' : 'preview'},bucket=${bucket}` } : {};
}

const aemMetadata = ({ context: { lang }, state }: FormNode): Data => (
  { lang, draftId: state.properties?.['fd:draftId'] }
);

export function toAemParts(data: Data, form: FormNode): FormData {
  const parts = toMultipart(data, (field, file) => `${field}:${file.name}`);
  parts.append('submitMetadata', JSON.stringify(aemMetadata(form)));
  return parts;
}

export function encode(data: Data, { url, isAem }: Endpoint, payload: string | undefined, form: FormNode): Encoded {
  const hasFiles = takeOutFiles(data).files.length > 0;
  const isHosted = isAem && url.hostname === 'forms.adobe.com';
  const headers = isHosted ? routingHeader() : {};
  const format = payload ?? (isAem && !isHosted ? 'multipart' : 'wrapped');
  if (hasFiles || format === 'multipart') {
    return { body: isAem ? toAemParts(data, form) : toMultipart(data, String), headers, hasFiles };
  }
  if (format === 'urlencoded') return { body: new URLSearchParams(toPairs(data, '')), headers };
  const wrapped = isAem && !isHosted ? { data, submitMetadata: aemMetadata(form) } : { data };
  return {
    body: JSON.stringify(format === 'flat' && !isAem ? data : wrapped),
    headers: { ...headers, 'content-type': 'application/json' },
  };
}

/** The address of a prepared mail, with a line for each answer after any body that the author wrote. */
export function toMail(data: Data, { pathname, searchParams }: URL, subject: string): string {
  const lines = toPairs(data, '').map(([name, value]) => `${name}: ${value}`);
  const fields = new Map([['subject', subject], ...searchParams]);
  fields.set('body', [fields.get('body') ?? [], lines].flat().join('\n').replace(/\r?\n/g, '\r\n'));
  return `mailto:${pathname}?${[...fields].map((pair) => pair.map(encodeURIComponent).join('=')).join('&')}`;
}

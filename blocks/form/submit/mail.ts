import type { Data } from '../model/data.ts';
import { toPairs } from './encodings.ts';

/** The address of a prepared mail, with a line for each answer after any body that the author wrote. */
export function toMail(data: Data, { pathname, searchParams }: URL): string {
  const lines = toPairs(data, '').map(([name, value]) => `${name}: ${value}`);
  const fields = new Map([['subject', document.title], ...searchParams]);
  fields.set('body', [fields.get('body') ?? [], lines].flat().join('\n').replace(/\r?\n/g, '\r\n'));
  return `mailto:${pathname}?${[...fields].map((pair) => pair.map(encodeURIComponent).join('=')).join('&')}`;
}

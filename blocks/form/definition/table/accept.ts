// The Accept column: `pdf`, `.pdf`, `application/pdf` and `Word documents` all name kinds of file.
import { splitList } from '../cells.ts';
import { findFileKind } from '../vocabulary/index.ts';
import type { Entry } from './entry.ts';

const MEDIA_TYPE = /^(application|audio|font|image|message|model|text|video|\*)\/\S+$/;
const DOTTED = /^\*?(\.[\w.+-]+)$/;
const EVERYDAY = new RegExp(
  '^((doc|xls|ppt)x?|od[tsp]|txt|rtf|csv|xml|json|html?|md|zip|rar|7z|svg|webp|hei[cf]|tiff?|bmp|avif|eps|psd|ai|dwg'
  + '|mp[34]|m4[av]|wav|mov|avi|webm)$',
);
/** Without its dot, a longer word is more likely a description that would match no file. */
const MAY_BE_EXTENSION = /^([a-z]{1,4}\d?|\w*\d\w*)$/;
const BETWEEN_KINDS = / (?:or|and|&|oder|und|ou|et) |[,;|()]| only$|\betc\.?$/;

function readKind(words: string): (string | undefined)[] {
  if (MEDIA_TYPE.test(words)) return [words];
  const kind = findFileKind(words.replace(/ (file|document)s?$/, ''));
  if (kind && !words.includes('.')) return kind.split(' ');
  const parts = words.split(words.includes(' ') ? ' ' : '/');
  if (parts.length > 1) return parts.flatMap(readKind);
  return [EVERYDAY.test(words) ? `.${words}` : DOTTED.exec(words)?.[1]];
}

/** Gives nothing unless every word is understood, since part of the list would refuse files that were meant to pass. */
export function readAccept(entry: Entry): string[] | undefined {
  return entry.parse('accept', 'accept', (text) => {
    const items = splitList(text.toLowerCase()).flatMap((item) => item.split(BETWEEN_KINDS))
      .map((item) => item.trim()).filter(Boolean);
    const guessed = items.filter((item) => MAY_BE_EXTENSION.test(item) && readKind(item).includes(undefined));
    const kinds = items.flatMap((item) => guessed.includes(item) ? `.${item}` : readKind(item));
    if (!kinds.every((kind) => kind !== undefined)) return undefined;
    for (const item of guessed) entry.report('accept-extension', 'accept', item);
    return [...new Set(kinds)];
  });
}

// The Accept column: `pdf`, `.pdf`, `application/pdf` and `Word documents` all name kinds of file.
import { splitList } from '../cells.ts';
import { findFileKind } from '../vocabulary/index.ts';

const MEDIA_TYPE = /^(application|audio|font|image|message|model|text|video|\*)\/\S+$/;
/** Without its dot, a longer word is more likely a description that would match no file. */
const EXTENSION = /^(?:\*?\.([\w.+-]+)|([a-z]{1,4}\d?|\w*\d\w*))$/;

function readKind(words: string): (string | undefined)[] {
  if (MEDIA_TYPE.test(words)) return [words];
  const kind = findFileKind(words.replace(/ (file|document)s?$/, ''));
  if (kind && !words.includes('.')) return kind.split(' ');
  const parts = words.split(words.includes(' ') ? ' ' : '/');
  if (parts.length > 1) return parts.flatMap(readKind);
  const [, dotted, bare] = EXTENSION.exec(words) ?? [];
  const extension = dotted ?? bare;
  return [extension && `.${extension}`];
}

/** Gives nothing unless every word is understood, since part of the list would refuse files that were meant to pass. */
export function readAccept(text: string): string[] | undefined {
  const items = splitList(text.toLowerCase()).flatMap((item) => item.split(/ (?:or|and|&) |[,;|()]| only$/));
  const kinds = items.map((item) => item.trim()).filter(Boolean).flatMap(readKind);
  return kinds.every((kind) => kind !== undefined) ? [...new Set(kinds)] : undefined;
}

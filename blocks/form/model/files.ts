import { parseSize } from '../definition/constraint-text.ts';
import { isRecord, toText } from '../definition/values.ts';

/** What stands for a file where its content cannot go. */
export const describeFile = ({ name, type, size }: File): Record<string, unknown> => ({ name, mediaType: type, size });

function isAccepted(file: Record<string, unknown>, kind: string): boolean {
  return kind.startsWith('.')
    ? toText(file.name).toLowerCase().endsWith(kind)
    : `${toText(file.type ?? file.mediaType)};`.startsWith(`${kind};`.replace(/\*.*/, ''));
}

/** A prefilled file may be only an address, of which nothing can be told. */
export const isWrongKind = (file: unknown, kinds: string[]): boolean => (
  isRecord(file) && !kinds.some((kind) => isAccepted(file, kind.toLowerCase()))
);

export const isTooLarge = (file: unknown, most: string): boolean => (
  isRecord(file) && Number(file.size) > parseSize(most)
);

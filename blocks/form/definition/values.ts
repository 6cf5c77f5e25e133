import type { FieldDefinition } from './types.ts';

export const isRecord = (value: unknown): value is Record<string, unknown> => (
  typeof value === 'object' && !!value && !Array.isArray(value)
);

/** A value as text. Anything that has no plain spelling is empty. */
export const toText = (value: unknown): string => (
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- objects never get this far
  value == null || typeof value === 'object' ? '' : String(value)
);

export const toList = (value: unknown): unknown[] => [value ?? []].flat();

export const isList = ({ type }: FieldDefinition): boolean => !!type?.endsWith('[]');

/** Words without their case, spacing and punctuation: "Field type" and "field_type" are both `fieldtype`. */
export const toKey = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** Numbers as people type them. `Number` alone would also take "", "0x1F" and "Infinity". */
export const parseNumber = (text: string): number | undefined => (
  /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?\s*$/i.test(text) ? Number(text) : undefined
);

/** A node and all below it, in reading order. */
export function flatten(field: FieldDefinition): FieldDefinition[] {
  return [field, ...field.items?.flatMap(flatten) ?? []];
}

import { isRecord, toText } from '../values.ts';

/** A node as it was written. */
export type Source = Record<string, unknown>;

/** A definition's top node, whether it is bare or AEM's `afModelDefinition`. */
export function rootOf(json: unknown): Source {
  return [isRecord(json) && json.afModelDefinition, json].find(isRecord) ?? {};
}

/** A node's children, from an `items` list or an `:items` map. */
export function childrenOf({ items, ':items': map, ':itemsOrder': order }: Source): Source[] | undefined {
  const listed = Array.isArray(items) ? items.filter(isRecord) : undefined;
  if (listed?.length || !isRecord(map)) return listed;
  return (Array.isArray(order) ? order.map(toText) : Object.keys(map))
    .map((key) => Object.hasOwn(map, key) && map[key]).filter(isRecord);
}

export const isAdaptiveForm = (json: unknown): boolean => childrenOf(rootOf(json)) !== undefined;

import { MAX_FIELDS, MAX_INSTANCES } from '../definition/limits.ts';
import type { Report } from '../definition/problems.ts';
import type { FormDefinition } from '../definition/types.ts';
import { flatten, valueAt } from '../definition/values.ts';
import { visitBound } from './data.ts';
import { resizeRepeat } from './instances.ts';
import type { FormNode } from './node.ts';

/** Repeats inside repeats multiply, so data may add only so many nodes. */
const MAX_ADDED = MAX_FIELDS * 5;

/**
 * Fills the form from data in the shape that it sends. What the data does not mention keeps its value.
 * Gives the repeats that had no room for all their items.
 */
export function importData(root: FormNode, data: unknown): FormNode[] {
  const overfull: FormNode[] = [];
  let room = MAX_ADDED;
  root.context.batch(() => visitBound(root, (node, path) => {
    const value = valueAt(data, path);
    const { items, minItems = 0, maxItems = MAX_INSTANCES } = node.state;
    if (!items && value !== undefined) node.set('value', value);
    if (!node.isRepeat || !Array.isArray(value)) return;
    const size = flatten(node.definition).length;
    const count = Math.min(value.length, maxItems, MAX_INSTANCES, Math.floor(room / size));
    if (count < value.length) overfull.push(node);
    room -= count * size;
    resizeRepeat(node, Math.max(minItems, count));
  }));
  return overfull;
}

/** From now on, fields that are bound to one place in the data share one value. */
export function shareValues(root: FormNode): void {
  let peers: Map<FormNode, FormNode[]> | undefined;
  let isSharing = false;

  function findPeers(): Map<FormNode, FormNode[]> {
    const places = new Map<string, FormNode[]>();
    const found = new Map<FormNode, FormNode[]>();
    visitBound(root, (node, path) => {
      const place = JSON.stringify(path);
      const nodes = places.get(place) ?? [];
      if (!node.state.items) nodes.push(node);
      places.set(place, nodes);
      found.set(node, nodes);
    });
    return found;
  }

  function share(node: FormNode): void {
    // Peers of different types would otherwise convert the value back and forth.
    if (isSharing) return;
    isSharing = true;
    peers ??= findPeers();
    for (const peer of peers.get(node) ?? []) peer.set('value', node.state.value);
    isSharing = false;
  }

  root.watch((node, change) => {
    if (change === 'instances') peers = undefined;
    if (change === 'value') share(node);
  });
  root.all().filter(({ state }) => state.value !== undefined).forEach(share);
}

/** Starts a form with its definition's data, and brings that back after each reset. */
export function startWithData(root: FormNode, { data }: FormDefinition, report: Report): void {
  if (!data) return;
  shareValues(root);
  for (const { state } of importData(root, data)) report('overfull', state.name);
  root.watch((node, change) => {
    if (node === root && change === 'reset') importData(root, data);
  });
}

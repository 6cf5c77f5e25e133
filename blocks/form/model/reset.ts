import { setInstances } from './instances.ts';
import type { FormNode } from './node.ts';

/** Returns a node and all below it to their first values, and each repeat to its first count. */
export function reset(node: FormNode): void {
  const { definition } = node;
  node.context.batch(() => {
    if (node.isRepeat) setInstances(node, node.createChildren());
    node.children.forEach(reset);
    node.set('value', definition.value ?? definition.default);
    node.set('error', undefined);
    node.notify('reset');
  });
}

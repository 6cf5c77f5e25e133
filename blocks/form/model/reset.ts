import { createChildren, type FormNode } from './node.ts';
import { setInstances } from './instances.ts';

/** Returns a node and all below it to their first values, and each repeat to its first count. */
export function reset(node: FormNode): void {
  const { definition } = node;
  node.context.batch(() => {
    if (node.isRepeat) setInstances(node, createChildren(node));
    node.children.forEach(reset);
    node.set('value', definition.value ?? definition.default);
    node.set('error', undefined);
    node.notify('reset');
  });
}

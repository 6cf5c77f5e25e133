import { dataRefOf, visitBound } from '../../../model/data.ts';
import { qualifiedName } from '../../../model/names.ts';
import type { FormNode } from '../../../model/node.ts';

export type KeyOf = (node: FormNode) => string;

/**
 * Names each node by its place in the data, such as `$.guests[1].name`, which survives a move to another step.
 * A node that is not sent goes by its qualified name.
 */
export function createKeys(root: FormNode): KeyOf {
  let keys: Map<FormNode, string> | undefined;
  root.watch((_, change) => {
    if (change === 'instances') keys = undefined;
  });
  return (wanted) => {
    if (!keys) {
      const found = new Map<FormNode, string>();
      visitBound(root, (node, path) => found.set(node, dataRefOf(path)));
      keys = found;
    }
    return keys.get(wanted) ?? qualifiedName(wanted);
  };
}

import type { FormNode } from './node.ts';

const indexes = new WeakMap<FormNode, Map<string, FormNode>>();

/** A panel's children by name. Those without a name are looked through, and of two with one name the first wins. */
export function namedChildren(panel: FormNode): Map<string, FormNode> | undefined {
  if (panel.children.length === 0 || panel.isRepeat) return undefined;
  let index = indexes.get(panel);
  if (!index) {
    const named = (node: FormNode): FormNode[] => (
      node.children.flatMap((child) => child.state.name || child.isRepeat ? child : named(child))
    );
    index = new Map(named(panel).reverse().map((child) => [child.state.name ?? '', child]));
    indexes.set(panel, index);
  }
  return index;
}

/** A node's path by names, such as `$form.loan.rows[1].amount`. Panels without a name are no part of it. */
export function qualifiedName({ parent, state: { name }, index }: FormNode): string {
  if (!parent) return '$form';
  if (parent.state.type === 'array') return `${qualifiedName(parent)}[${index}]`;
  return qualifiedName(parent) + (name ? `.${name}` : '');
}

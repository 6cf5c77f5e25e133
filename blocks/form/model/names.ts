import type { FormNode } from './node.ts';

/** A node's path by names, such as `$form.loan.rows[1].amount`. Panels without a name are no part of it. */
export function qualifiedName({ parent, state: { name }, index }: FormNode): string {
  if (!parent) return '$form';
  if (parent.state.type === 'array') return `${qualifiedName(parent)}[${index}]`;
  return qualifiedName(parent) + (name ? `.${name}` : '');
}

import { holdsValue, isRecord } from '../definition/values.ts';
import type { FormNode } from './node.ts';

export type Data = Record<string, unknown>;
export type Path = (string | number)[];

/** Where the nodes below a panel bind: in its own data, or in that of the repeat's instance that holds it. */
interface Scope {
  '': Path;
  '#': Path;
}

/** A field that holds a value, and has no formula to give it one. */
export const takesAnswer = (node: FormNode): boolean => {
  const { items, rules } = node.definition;
  return !items && holdsValue(node.definition) && !(rules?.value ?? rules?.checked);
};

export const dataRefOf = (path: Path): string => (
  `$${path.map((key) => typeof key === 'number' ? `[${key}]` : `.${key}`).join('')}`
);

/** Visits each node that has a place in the data, parents first. */
export function visitBound(
  panel: FormNode,
  visit: (node: FormNode, path: Path) => unknown,
  scope: Scope = { '': [], '#': [] },
): void {
  for (const node of panel.children) {
    const { name, binding, items, type } = node.state;
    if (binding === null || !holdsValue(node.state)) continue;
    let path: Path | undefined;
    if (panel.state.type === 'array') path = [...scope[''], node.index];
    else if (binding) path = [...binding.from === '$' ? [] : scope[binding.from], ...binding.keys];
    else if (name && (!items || type)) path = [...scope[''], name];

    if (path && visit(node, path) === false) continue;
    visitBound(node, visit, path ? { '': path, '#': panel.isRepeat ? path : scope['#'] } : scope);
  }
}

/** Writes a value, making the levels above it. Any key is safe, `__proto__` included. */
export function put(data: Data, path: Path, value: unknown): void {
  let holder: object = data;
  path.forEach((key, depth) => {
    const held: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
    const next = path[depth + 1];
    const fresh = next === undefined ? value : typeof next === 'number' ? [] : {};
    const isLevel = isRecord(held) || Array.isArray(held);
    const kept = isLevel && (next !== undefined || typeof fresh === 'object') ? held : fresh;
    if (kept === undefined || (key === 'length' && Array.isArray(holder))) return;
    Object.defineProperty(holder, key, { value: kept, enumerable: true, writable: true, configurable: true });
    if (kept && typeof kept === 'object') holder = kept;
  });
}

/** The form's values, as they are sent. Fields of type `hidden` are sent even when hidden values are dropped. */
export function exportData(root: FormNode, dropHidden = false): Data {
  const data: Data = {};
  visitBound(root, (node, path) => {
    const { items, type, value, emptyValue, fieldType } = node.state;
    if (dropHidden && !node.isShown && fieldType !== 'hidden') return false;
    put(data, path, items ? (type === 'array' ? [] : {}) : value ?? emptyValue);
    return true;
  });
  return data;
}

/** The first node at a place such as `$.guests[1].name`. */
export function findBound(root: FormNode, dataRef: string): FormNode | undefined {
  let found: FormNode | undefined;
  visitBound(root, (node, path) => {
    if (dataRefOf(path) === dataRef) found ??= node;
  });
  return found;
}

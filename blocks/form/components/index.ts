import type { FieldDefinition } from '../definition/types.ts';
import type { Component } from '../view/types.ts';

/** By fieldType or by `:type`. */
const COMPONENTS = new Map<string | undefined, () => Promise<{ default: Component }>>([
  ['file-input', () => import('./file.ts')],
  ['image', () => import('./image.ts')],
  ['number-input', () => import('./number.ts')],
  ['repeat', () => import('./repeat.ts')],
  ['wizard', () => import('./wizard.ts')],
]);

/** Fetches, all at once, the components that a form uses. Gives one that applies them. */
export async function loadComponents(fields: FieldDefinition[]): Promise<Component> {
  const namesOf = (field: FieldDefinition): Set<string | undefined> => new Set([field.fieldType, field[':type']]);
  const names = [...new Set(fields.flatMap((field) => [...namesOf(field)]))];
  const modules = await Promise.all(names.map(async (name) => COMPONENTS.get(name)?.()));
  return (field) => {
    for (const name of namesOf(field.node.state)) modules[names.indexOf(name)]?.default(field);
  };
}

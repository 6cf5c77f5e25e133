import type { Report } from '../definition/problems.ts';
import type { FieldDefinition } from '../definition/types.ts';
import { loadComponent } from '../load-script.ts';
import type { Component } from './types.ts';

const LONG_LIST = 50;
const COMPONENTS_BY_TYPE = new Map([
  ['file-input', 'file'], ['image', 'image'], ['password', 'password'], ['range', 'range'],
]);
const WORDLESS = new Set(['format', 'image', 'range', 'switch']);

/** The components that a field's traits call for, then the one that its `:type` names. */
export function componentsOf(field: FieldDefinition): string[] {
  const { fieldType, maxLength, enum: options = [], displayFormat, ':type': named } = field;
  const names: string[] = [];
  const own = COMPONENTS_BY_TYPE.get(fieldType);
  if (own) names.push(own);
  if (fieldType === 'multiline-input' && maxLength) names.push('character-count');
  if (fieldType === 'drop-down' && options.length > LONG_LIST) names.push('searchable-select');
  if (displayFormat !== undefined) names.push('format');
  if (named && !names.includes(named)) names.push(named);
  return names;
}

export const hasComponentWithWords = (field: FieldDefinition): boolean => (
  componentsOf(field).some((name) => !WORDLESS.has(name))
);

/** Fetches, all at once, the components that a form uses. Gives one that applies them. */
export async function loadComponents(fields: FieldDefinition[], report: Report): Promise<Component> {
  const components = new Map<string, Component>();
  await Promise.all([...new Set(fields.flatMap(componentsOf))].map(async (name) => {
    try {
      components.set(name, await loadComponent(name));
    } catch (error) {
      // Without these two, answers would be lost.
      if (name === 'file' || name === 'repeat') throw error;
      console.warn(error);
      report('component', name);
    }
  }));
  return (field) => {
    for (const name of componentsOf(field.node.definition)) {
      try {
        components.get(name)?.(field);
      } catch (error) {
        console.error(error);
        report('component', name);
      }
    }
  };
}

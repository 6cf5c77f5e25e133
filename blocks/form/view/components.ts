import type { Report } from '../definition/problems.ts';
import type { FieldDefinition } from '../definition/types.ts';
import type { Component } from './types.ts';

const FOLDER = './components/';
const LONG_LIST = 50;

/** The components that a field's traits call for, then the one that its `:type` names. */
export function componentsOf(field: FieldDefinition): Set<string> {
  const { fieldType } = field;
  return new Set([
    /^(file|image|password|range)/.exec(fieldType)?.[0],
    fieldType === 'multiline-input' && field.maxLength && 'character-count',
    fieldType === 'drop-down' && field.enum?.[LONG_LIST] !== undefined && 'searchable-select',
    field.displayFormat !== undefined && 'format',
    field[':type'],
  ].filter((name): name is string => !!name));
}

/** Fetches, all at once, the components that a form uses. Gives one that applies them. */
export async function loadComponents(fields: FieldDefinition[], report: Report): Promise<Component> {
  const components = new Map<string, { default: Component }>();
  await Promise.all([...new Set(fields.flatMap((field) => [...componentsOf(field)]))].map(async (name) => {
    const address = `${FOLDER}${encodeURIComponent(name)}.js`;
    try {
      components.set(name, await import(address) as { default: Component });
    } catch (error) {
      // Without these two, answers would be lost.
      if (/^(file|repeat)$/.test(name)) throw error;
      report('component', name);
    }
  }));
  return (field) => {
    for (const name of componentsOf(field.node.definition)) {
      try {
        components.get(name)?.default(field);
      } catch (error) {
        console.error(error);
        report('component', name);
      }
    }
  };
}

import type { FieldDefinition } from '../types.ts';
import { toKey } from '../values.ts';

const TOKENS = new Map([
  ['name', 'name'],
  ['firstname', 'given-name'],
  ['lastname', 'family-name'],
  ['company', 'organization'],
  ['email', 'email'],
  ['phone', 'tel'],
  ['postcode', 'postal-code'],
  ['zipcode', 'postal-code'],
]);

/** The few guesses that a plain table has at once. ../hints.ts makes the others when a visitor enters the form. */
export function addCommonHints(fields: FieldDefinition[]): FieldDefinition[] {
  const used = new Set<unknown>();
  for (const field of fields) {
    const token = TOKENS.get(toKey(field.label?.value ?? '').replace(/^(your|full|work)+|(address|number)$/g, ''));
    if (/^(text|email|tel)/.test(field.fieldType) && !used.has(token)) field.autocomplete ??= token;
    if (field.type === 'integer') field.inputMode = 'numeric';
    used.add(field.autocomplete);
  }
  return fields;
}

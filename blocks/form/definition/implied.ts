import type { FieldDefinition } from './types.ts';

/** What a field type has unless its author says otherwise. */
const IMPLIED: Record<string, Partial<FieldDefinition> | undefined> = {
  'number-input': { type: 'number' },
  range: { type: 'number' },
  'checkbox-group': { type: 'string[]' },
  'file-input': { type: 'file' },
  checkbox: { enum: ['on'] },
  radio: { enum: ['on'] },
  // A colour picker cannot be empty, and what is sent must be what is shown.
  color: { default: '#000000' },
};

export function withImplied(authored: FieldDefinition): FieldDefinition {
  const field = { ...IMPLIED[authored.fieldType], ...authored };
  if (field.fieldType === 'range') field.default ??= field.minimum ?? 0;
  return field;
}

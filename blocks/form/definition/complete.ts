import type { ProblemCode } from './problems.ts';
import type { FieldDefinition } from './types.ts';
import { parseSize, toRegExp } from './values.ts';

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

const BOUNDS = [['minimum', 'maximum'], ['minLength', 'maxLength'], ['minItems', 'maxItems']] as const;

/** The last step of every reader: fills in what a field implies, and drops constraints that nothing could meet. */
export function completeField(
  authored: FieldDefinition,
  report: (code: ProblemCode, found: string, property: string) => void,
): FieldDefinition {
  const field = { ...IMPLIED[authored.fieldType], ...authored };
  const { pattern = '', maxFileSize } = field;
  try {
    toRegExp(pattern);
  } catch {
    report('pattern', pattern, 'pattern');
    field.pattern = undefined;
  }
  if (maxFileSize && !parseSize(maxFileSize)) {
    report('size', maxFileSize, 'maxFileSize');
    field.maxFileSize = undefined;
  }
  for (const [lower, upper] of BOUNDS) {
    const { [lower]: least = NaN, [upper]: most = NaN } = field;
    if (least > most) {
      report('range', `${least} > ${most}`, lower);
      field[lower] = field[upper] = undefined;
    }
  }
  if (field.fieldType === 'range') field.default ??= field.minimum ?? 0;
  return field;
}

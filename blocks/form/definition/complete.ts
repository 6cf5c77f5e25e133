import { parseSize, toRegExp } from './constraint-text.ts';
import type { ProblemCode } from './problems.ts';
import type { FieldDefinition } from './types.ts';

type ReportProperty = (code: ProblemCode, found: string, property: string) => void;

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

function dropImpossibleConstraints(field: FieldDefinition, report: ReportProperty): void {
  const { pattern, maxFileSize } = field;
  try {
    if (pattern) toRegExp(pattern);
  } catch {
    report('pattern', pattern ?? '', 'pattern');
    field.pattern = undefined;
  }
  if (maxFileSize && !parseSize(maxFileSize)) {
    report('size', maxFileSize, 'maxFileSize');
    field.maxFileSize = undefined;
  }
  for (const [lower, upper] of BOUNDS) {
    const { [lower]: least, [upper]: most } = field;
    if (least !== undefined && most !== undefined && least > most) {
      report('range', `${least} > ${most}`, lower);
      field[lower] = undefined;
      field[upper] = undefined;
    }
  }
}

/** The last step of every reader: fills in what a field implies, and drops constraints that nothing could meet. */
export function completeField(authored: FieldDefinition, report: ReportProperty): FieldDefinition {
  const implied = IMPLIED[authored.fieldType];
  const field = { ...implied, ...authored, type: authored.type ?? implied?.type };
  dropImpossibleConstraints(field, report);
  return field;
}

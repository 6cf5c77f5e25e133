import { parseSize, toRegExp } from './constraint-text.ts';
import { withImplied } from './implied.ts';
import type { ProblemCode } from './problems.ts';
import type { FieldDefinition } from './types.ts';

const BOUNDS = [['minimum', 'maximum'], ['minLength', 'maxLength'], ['minItems', 'maxItems']] as const;

/** The last step of every reader: fills in what a field implies, and drops constraints that nothing could meet. */
export function completeField(
  field: FieldDefinition,
  report: (code: ProblemCode, found: string, property: string) => void,
): FieldDefinition {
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
  return withImplied(field);
}

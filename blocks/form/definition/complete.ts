import { parseSize, toRegExp } from './constraint-text.ts';
import type { ProblemCode } from './problems.ts';
import type { FieldDefinition } from './types.ts';
import { toText } from './values.ts';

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

const PATTERN_SYNTAX = /[\\[{*+?|^$]|\.\./;
const PLACEHOLDERS = /xxx|##|yyyy|\b(dd|mm|yy|hh|xx|a{2,}\d*|n{2,}|9{3,})\b/i;
/** As in `[1-100]`, which is one digit. */
const NUMBER_RANGE = /\[\d+-\d\d+\]/;

/** Without a program's slashes, a writer's space in `{3, 5}`, or the dash that Word makes of a hyphen. */
const tidyPattern = (pattern: string): string => pattern
  .replace(/^\/(\^.*|.*\$)\/[gu]*$/, '$1').replace(/(\{\d+,) (?=\d*\})/g, '$1').replace(/(\[[^\]]*)/g, (set) => (
    set.replace(/(?<=\w)–(?=\w)/g, '-')
  ));

function settlePattern(typed: string, report: ReportProperty): string | undefined {
  const pattern = tidyPattern(typed);
  try {
    toRegExp(pattern);
  } catch {
    report('pattern', typed, 'pattern');
    return undefined;
  }
  if (NUMBER_RANGE.test(pattern)) report('pattern-range', typed, 'pattern');
  if (PATTERN_SYNTAX.test(pattern)) return pattern;
  // With no syntax in it, it lets one answer through. That may be a pass code, unless it is plainly an example.
  const isExample = PLACEHOLDERS.test(pattern);
  report(isExample ? 'pattern-example' : 'pattern-literal', typed, 'pattern');
  return isExample ? undefined : pattern;
}

/** A visitor could not send the form without changing an answer that they never gave. */
function reviewDefault({ type, default: start, minimum, maximum }: FieldDefinition, report: ReportProperty): void {
  if ((type !== 'number' && type !== 'integer') || !toText(start)) return;
  const number = Number(start);
  if (Number.isNaN(number) || number < Number(minimum) || number > Number(maximum)) {
    report('default-refused', toText(start), 'default');
  }
}

function dropImpossibleConstraints(field: FieldDefinition, report: ReportProperty): void {
  const { pattern, maxFileSize, accept } = field;
  if (pattern) field.pattern = settlePattern(pattern, report);
  // A small number with no unit is not meant as bytes.
  if (maxFileSize && (!parseSize(maxFileSize) || Number(maxFileSize) < 1024)) {
    report('size', maxFileSize, 'maxFileSize');
    field.maxFileSize = undefined;
  }
  if (accept?.some((kind) => !/[./*]/.test(kind))) {
    report('accept-word', accept.join(', '), 'accept');
    field.accept = undefined;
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
  reviewDefault(field, report);
  return field;
}

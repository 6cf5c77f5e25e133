import type { FieldDefinition, Formula } from '../../definition/types.ts';
import { flatten, isRecord } from '../../definition/values.ts';
import { parse, type Expression } from '../../formula/index.ts';

const AS_TEXT = { type: '&', operands: [{ type: 'literal', value: '' }] };
const FLAG_AS_TEXT = /^\{"type":"[=!]=","operands":\[\{"type":"literal","value":"(true|false)"\}\]\}$/;

/** Authors compare a checkbox with the text 'true', which the language alone never finds equal to a boolean. */
export function toTree(formula: Formula): Expression {
  if (typeof formula !== 'string') return formula;
  const tree = parse(formula);
  const parts: unknown[] = /'(true|false)'/.test(formula) ? [tree] : [];
  for (const part of parts) {
    if (!isRecord(part)) continue;
    const { steps } = part;
    if (Array.isArray(steps)) {
      part.steps = steps.flatMap((step: unknown) => FLAG_AS_TEXT.test(JSON.stringify(step)) ? [AS_TEXT, step] : step);
    }
    if (part.type !== 'literal') parts.push(...Object.values(part).flat());
  }
  return tree;
}

/** All of a form's formulas as one text, to search for the markup and the words in them. */
export const formulaText = (form: FieldDefinition): string => flatten(form)
  .flatMap(({ rules = {}, events = {} }) => [...Object.values(rules), ...Object.values(events).flat()])
  .map((formula) => typeof formula === 'string' ? formula : JSON.stringify(formula))
  .join('\n');

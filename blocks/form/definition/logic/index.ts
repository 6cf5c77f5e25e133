// Turns the conditions and calculations of a table or a sheet into rules. docs/logic.md describes the language.
import type { Expression } from '../../formula/tree.ts';
import type { Place } from '../problems.ts';
import type { FieldDefinition, FormDefinition } from '../types.ts';
import { flatten } from '../values.ts';
import type { LogicProblemCode } from './problems.ts';

export interface LogicCell {
  field: FieldDefinition;
  property: 'visible' | 'required' | 'validationExpression' | 'value' | (string & {});
  text: string;
  place: Place;
}

/** A rule that a sheet already holds as data. */
export interface Comparison {
  field: FieldDefinition;
  property: string;
  controller: string;
  operator: '=' | '!=' | '<' | '<=' | '>' | '>=' | 'includes' | 'excludes';
  value: string;
  negate?: boolean;
  /** Whether the comparison holds while the controller is empty. */
  emptyMatches?: boolean;
  place: Place;
}

export interface LogicOptions {
  fieldAtRow: (spreadsheetRow: number) => FieldDefinition | undefined;
  report: (code: LogicProblemCode, found?: string, place?: Place & { candidates?: string[] }) => void;
}

export function addLogic(form: FormDefinition, cells: (LogicCell | Comparison)[], { report }: LogicOptions): void {
  const fields = flatten(form);
  for (const cell of cells) {
    const [name = '', value] = 'text' in cell ? cell.text.split(/\s*=\s*/) : [cell.controller, cell.value];
    const field = fields.find((candidate) => candidate.name === cell.field.name);
    if (field && fields.some((candidate) => candidate.name === name)) {
      const operands: Expression[] = [{ type: 'literal', value }];
      const rule: Expression = { type: 'chain', first: { type: 'key', name }, steps: [{ type: '==', operands }] };
      field.rules = { ...field.rules, [cell.property]: rule };
    } else {
      report('logic-name', name, cell.place);
    }
  }
}

// A filled cell takes effect, or gives a Problem. wording/suggestions.ts says what each column is for.
import type { FieldDefinition } from '../types.ts';
import { isList } from '../values.ts';
import { readYesNo } from '../vocabulary/index.ts';
import type { Entry } from './entry.ts';

/** Columns that only some fields have a use for, and the fieldTypes of those that have none. */
const USELESS: [columns: RegExp, fieldTypes: RegExp][] = [
  [/^(required|autocomplete)$/, /button|plain|heading|image|panel|step|hidden/],
  [/^(readOnly|enabled)$/, /plain|heading|image/],
  [/^prefill$/, /button|plain|heading|image|panel|step|file/],
  [/^placeholder$/, /button|plain|heading|image|panel|step|hidden|checkbox|radio|range|color/],
  [/^(pattern|format|m..Length)$/, /button|plain|heading|image|panel|step|hidden|checkbox|radio|range|color|file|drop/],
  [/^(help|tooltip|width|labelVisible)$/, /hidden/],
  [/^(step|exclusiveM.*)$/, /^(?!number|range|date|time|month|week)/],
  [/^(accept|maxFileSize)$/, /^(?!file)/],
  [/^(options|dependsOn)$/, /^(?!drop|.*group)/],
  [/^multiple$/, /^(?!drop|checkbox-|file|email)/],
  [/^fieldset$/, /step/],
];
const UNBOUNDED = /button|plain|heading|image|panel|step|hidden|checkbox|radio|color|file|drop/;

function isUseless(column: string, field: FieldDefinition, { cells }: Entry): boolean {
  if (column === 'min' || column === 'max') {
    return UNBOUNDED.test(field.fieldType) && !isList(field) && !cells.has('repeatable');
  }
  return USELESS.some(([columns, fieldTypes]) => columns.test(column) && fieldTypes.test(field.fieldType));
}

/** Takes out the cells that mean nothing to this field. A site's own component may have a use for any. */
export function setAsideUseless(entry: Entry, field: FieldDefinition): void {
  if (entry.cells.has('customType')) return;
  for (const column of entry.cells.keys()) if (isUseless(column, field, entry)) entry.setAside(column);
}

/** "No", a dash and a Max of one ask for nothing that the field does not do anyway, and any row may have a name. */
const asksNothing = (column: string, text: string): boolean => (
  readYesNo(text) === false || /^([-–—]|n\/a)$/i.test(text) || (column === 'max' && text === '1') || column === 'name'
);

export function reportUnused(entry: Entry): void {
  // Until its type is mended, there is no telling what a row has a use for.
  if (entry.cells.has('type') && !entry.typed()) return;
  for (const [column, text] of entry.unused()) if (!asksNothing(column, text)) entry.report('unused', column, text);
}

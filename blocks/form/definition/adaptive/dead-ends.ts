// Answers that could never arrive.
import type { Report } from '../problems.ts';
import type { FieldDefinition } from '../types.ts';
import { flatten, holdsValue } from '../values.ts';
import { isIdleButton } from './doubts.ts';

/** The nodes whose names are keys of a panel's data. A panel with no type adds no level. */
const keyedIn = ({ items = [] }: FieldDefinition): FieldDefinition[] => items
  .filter((item) => item.binding === undefined && holdsValue(item))
  .flatMap((item) => item.items && !item.type ? keyedIn(item) : item);

const sends = ({ buttonType, events }: FieldDefinition): boolean => (
  buttonType === 'submit' || /submit/i.test(JSON.stringify(events?.click ?? []))
);

export function reportDeadEnds(form: FieldDefinition, report: Report): void {
  const fields = flatten(form);
  for (const level of [form, ...fields.filter(({ type }) => type === 'object')]) {
    const keyed = keyedIn(level);
    const panelNames = new Set(keyed.filter(({ items }) => items).map(({ name }) => name));
    for (const { name, label, items, readOnly } of keyed) {
      if (items) continue;
      if (name && panelNames.has(name)) report('panel-name', name, { field: name });
      if (!name && label?.value && !readOnly) report('no-name', label.value);
    }
  }

  // Beside one that sends, a button with no handler is likely a script's.
  if (fields.some(sends)) return;
  for (const { name, label } of fields.filter(isIdleButton)) {
    report('idle-button', label?.value ?? name, { field: name });
  }
}

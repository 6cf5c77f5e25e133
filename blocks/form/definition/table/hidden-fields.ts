// Hidden fields that have no value of their own.
import type { FieldDefinition, FormDefinition } from '../types.ts';
import { toKey } from '../values.ts';
import type { Entry } from './entry.ts';

const CAMPAIGN_PARAMETER = /^utm_/i;

const isEmptyHidden = (field: FieldDefinition, { cells }: Entry): boolean => (
  field.fieldType === 'hidden' && field.default === undefined && !cells.has('calculate') && !cells.has('rules.value')
  && field.properties?.prefill === undefined && field[':type'] === undefined
);

/** Lets the link fill `utm_` fields, and reports any other that nothing fills. It needs the block's own settings. */
export function settleHiddenFields(form: FormDefinition, entries: Map<FieldDefinition, Entry>): void {
  const { settings: { prefill }, dialect = 'formwork' } = form;
  const allowed = prefill?.split(/[,\n]/).map(toKey) ?? [];
  // Other blocks leave hidden fields to the site's script, and an event may fill any field.
  const isScripted = dialect !== 'formwork' || [...entries.keys()].some(({ events }) => events !== undefined);
  for (const [field, entry] of entries) {
    if (!isEmptyHidden(field, entry)) continue;
    const { name = '' } = field;
    const isSettled = isScripted || ['all', 'no', toKey(name)].some((word) => allowed.includes(word));
    const isCampaign = prefill === undefined && CAMPAIGN_PARAMETER.test(name);
    if (isCampaign) field.properties = { ...field.properties, prefill: true };
    else if (!isSettled) entry.report('never-filled', 'type', name);
  }
}

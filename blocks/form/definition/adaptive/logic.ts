// A node's rules and events.
import type { FieldDefinition } from '../types.ts';
import { isRecord, toList, toText } from '../values.ts';
import { texts } from './properties.ts';

/** A button that does no more than this needs no formulas: its type says it all. */
const PLAIN_CLICK = /^(submit)Form\(\)$|^dispatchEvent\((?:\$form,)?'(submit|reset)'\)$/;
const COUNT_RULE = /^(m..(Occur|Items)|repeatable)$/;

const unlessEmpty = <Value>(entries: [string, Value][]): Record<string, Value> | undefined => (
  entries.length ? Object.fromEntries(entries) : undefined
);

export function readLogic(source: Record<string, unknown>): Pick<FieldDefinition, 'rules' | 'events' | 'buttonType'> {
  const { validationExpression, displayValueExpression: displayValue } = source;
  const rules = Object.entries({ ...texts(source.rules), ...texts({ validationExpression, displayValue }) });
  const events = new Map(Object.entries(isRecord(source.events) ? source.events : {}).map(([name, formulas]) => (
    [name, toList(formulas).map((formula) => toText(formula).trim()).filter(Boolean)]
  )));

  const click = PLAIN_CLICK.exec(events.get('click')?.join().replace(/\s/g, '') ?? '');
  const buttonType = source.fieldType === 'button' && click ? click[1] ?? click[2] : undefined;
  if (buttonType) events.delete('click');
  // Every node does this without being told.
  if (events.get('custom:setProperty')?.join() === '$event.payload') events.delete('custom:setProperty');
  return {
    rules: unlessEmpty(rules),
    events: unlessEmpty([...events].filter(([, formulas]) => formulas.length)),
    ...buttonType && { buttonType },
  };
}

/**
 * A repeating panel's rules run in each instance, save those on its count, which must hold when there is none.
 * A state that a rule sets stays with the instances too, where the rule can undo it.
 */
export function divideLogic(repeat: FieldDefinition): FieldDefinition {
  const [template] = repeat.items ?? [];
  if (!template?.rules) return repeat;
  const rules = Object.entries(template.rules);
  repeat.rules = unlessEmpty(rules.filter(([property]) => COUNT_RULE.test(property)));
  template.rules = unlessEmpty(rules.filter(([property]) => !COUNT_RULE.test(property)));
  for (const key of ['visible', 'enabled', 'readOnly'] as const) {
    if (!template.rules?.[key]) continue;
    template[key] = repeat[key];
    repeat[key] = undefined;
  }
  return repeat;
}

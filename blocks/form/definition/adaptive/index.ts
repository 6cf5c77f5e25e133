import { completeField } from '../complete.ts';
import { MAX_DEPTH, MAX_FIELDS } from '../limits.ts';
import { FatalProblem, type Place, type Report } from '../problems.ts';
import { repeatOf } from '../repeat.ts';
import { checkSize } from '../size.ts';
import type { FieldDefinition, FormDefinition } from '../types.ts';
import { flatten, isList, isRecord, toList, toText } from '../values.ts';
import { childrenOf, rootOf } from './children.ts';
import { resolveComponent, resolveFieldType, UNDRAWN } from './field-type.ts';
import { divideLogic, readLogic } from './logic.ts';
import { parseBinding, parseProperties } from './properties.ts';

type Source = Record<string, unknown>;

interface Reading {
  report: Report;
  count: number;
  captcha?: Source;
}

/** What a field's type makes of its other properties. */
function settle(field: FieldDefinition, source: Source): void {
  const { fieldType } = field;
  if (fieldType === 'checkbox') {
    if (field.type === 'boolean') field.enum ??= [true, false];
    if (typeof source.checked === 'boolean') field.default = (field.enum ?? ['on'])[Number(!source.checked)];
    if (source.fieldType === 'switch' || /\bswitch$/.test(toText(source[':type']))) {
      field.properties = { variant: 'switch', ...field.properties };
    }
  }
  if (fieldType === 'file-input') field.type = isList(field) ? 'file[]' : 'file';
  if (fieldType === 'radio-group') field.type &&= field.type.replace('[]', '');
  if (fieldType === 'button') field.buttonType ??= /submit|reset/.exec(toText(source.fieldType))?.[0];
  if (source.fragmentPath) field.properties = { ...field.properties, 'fd:fragment': true };
  if (source.lang) field.properties = { lang: toText(source.lang), ...field.properties };
  if (field.editFormat ?? source.displayValueExpression) field.displayFormat ??= '';
  // Options carry their own type when the field names none.
  if (/drop|checkbox|radio/.test(fieldType)) field.type ??= typeof (field.enum?.[0] ?? '');
  if (fieldType === 'checkbox-group' && !isList(field)) field.type = `${field.type ?? ''}[]`;
  field.enumNames &&= field.enumNames.map((name) => (
    typeof name === 'string' && /<\/?[a-z]|&\w+;/i.test(name) ? { value: name, richText: true } : name
  ));
}

function readNode(source: Source, depth: number, reading: Reading): FieldDefinition[] {
  if (depth > MAX_DEPTH * 2) throw new FatalProblem('too-deep');
  const named = toText(source.fieldType);
  const hint = toText(source[':type']);
  const children = childrenOf(source);
  const items = children?.flatMap((child) => readNode(child, depth + 1, reading));
  if (named === 'captcha') reading.captcha ??= source;
  // Sites components lay fields out, and add no level of their own.
  if (UNDRAWN.test(named) || (!named && hint.includes('/') && !source.name)) return items ?? [];
  if (++reading.count > MAX_FIELDS) throw new FatalProblem('too-many-fields');

  const place = (column: string): Place => ({ field: toText(source.name ?? source.id), column });
  const refuse = (property: string, value: unknown): void => {
    reading.report('property', JSON.stringify(value), place(property));
  };
  const entries = Object.entries(parseProperties(source, refuse));
  const parsed = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  const isPanel = !!items?.length || named === 'panel' || (!named && !!items);
  const { initialItems, ...field }: FieldDefinition = {
    ...parsed,
    ...readLogic(source),
    fieldType: isPanel ? 'panel' : resolveFieldType(named, parsed),
    ':type': resolveComponent(hint, parsed),
    items: isPanel ? items ?? [] : undefined,
  };
  const { dataRef, emptyValue } = source;
  if (dataRef === null) field.binding = null;
  else if (dataRef && !(field.binding = parseBinding(toText(dataRef)))) refuse('dataRef', dataRef);
  if (emptyValue === '' || emptyValue === 'null') field.emptyValue = emptyValue && null;
  settle(field, source);

  const complete = completeField(field, (code, found, property) => reading.report(code, found, place(property)));
  const [template, second] = complete.items ?? [];
  if (complete.type === 'array' && template && !second) {
    return [{ ...repeatOf({ ...complete, initialItems }), ...complete, ':type': 'repeat' }];
  }
  return [isPanel && source.repeatable === true ? divideLogic(repeatOf({ ...complete, initialItems })) : complete];
}

/** Inside a repeat, a path from the root through the repeat's own means the instance at hand. */
function bindToInstances(panel: FieldDefinition): void {
  const outer = panel.initialItems !== undefined && panel.binding?.from === '$' ? panel.binding.keys : undefined;
  for (const item of panel.items ?? []) {
    bindToInstances(item);
    for (const field of outer ? flatten(item) : []) {
      const { from, keys = [] } = field.binding ?? {};
      if (from === '$' && outer?.every((key, index) => key === keys[index]) && typeof keys[outer.length] === 'string') {
        field.binding = { from: '#', keys: keys.slice(outer.length) };
      }
    }
  }
}

function mayShareData(form: FieldDefinition): boolean {
  const fields = flatten(form).filter(({ items, name }) => name && !items);
  return fields.some(({ binding }) => binding) || new Set(fields.map(({ name }) => name)).size < fields.length;
}

/** Gives nothing for JSON that is no Adaptive Form. */
export function readAdaptiveForm(json: unknown, report: Report): FormDefinition | undefined {
  const source = rootOf(json);
  const children = childrenOf(source);
  if (!children) return undefined;
  const reading: Reading = { report, count: 0 };
  const items = children.flatMap((child) => readNode(child, 1, reading));
  if (!items.length) throw new FatalProblem('empty');
  const form = { fieldType: 'form', items };
  checkSize(form);
  bindToInstances(form);

  const { customFunctionsPath, data } = source;
  const properties: Source = { customFunctionsPath, ...isRecord(source.properties) && source.properties };
  const { rules, events } = readLogic(source);
  const firstText = (...values: unknown[]): string | undefined => values.map(toText).find(Boolean);
  return {
    ...form,
    rules,
    // Saving by the clock is the work of the code that runs events.
    events: events ?? (properties['fd:autoSave'] ? {} : undefined),
    data: [data, mayShareData(form) && {}].find(isRecord),
    id: firstText(source.id),
    lang: firstText(source.lang),
    action: firstText(source.action),
    properties,
    captchaNode: reading.captcha,
    settings: {
      hiddenValues: 'keep',
      draft: firstText(properties.draft),
      prefill: firstText(toList(properties.prefill).map(toText).join()),
      redirect: firstText(source.redirectUrl, source.redirect, properties.thankyouPage),
      thankYou: firstText(source.thankYouMsg, source.thankYouMessage, properties.thankYouMessage),
    },
  };
}

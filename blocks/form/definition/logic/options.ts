// What a field may be compared with.
import { fold } from '../../formula/spreadsheet/spelling.ts';
import { parseNumber } from '../../locale/numbers.ts';
import type { FieldDefinition, Scalar } from '../types.ts';
import { readYesNo } from '../vocabulary/index.ts';
import { isTick, wordsOf } from './fields.ts';

const indexes = new WeakMap<FieldDefinition, Map<string | number, Scalar>>();

const optionKey = (text: string): string => fold(text).replaceAll(' ', '');

/** Whether its options come later, from a link or a rule. */
export const hasLateOptions = (field?: FieldDefinition): boolean => (
  !!field?.enum && (!field.enum.length || !!field.rules?.enum)
);

export const optionWords = (field: FieldDefinition): string[] => (
  isTick(field) ? ['yes', 'no'] : [...field.enum?.map(String) ?? [], ...field.enumNames?.map(wordsOf) ?? []]
);

function indexOf(field: FieldDefinition): Map<string | number, Scalar> {
  const { enum: values = [], enumNames: names = [] } = field;
  const index = indexes.get(field) ?? new Map<string | number, Scalar>([
    ...values.map((value) => [parseNumber(String(value)) ?? '', value] as const),
    ...values.map((value, at) => [optionKey(wordsOf(names[at])), value] as const),
    ...values.map((value) => [optionKey(String(value)), value] as const),
  ].filter(([key]) => key !== ''));
  indexes.set(field, index);
  return index;
}

/** The value of the option with this value or name. For a single checkbox, whether the text means that it is ticked. */
export function findOption(field: FieldDefinition, text: string): Scalar | undefined {
  const index = indexOf(field);
  const option = index.get(optionKey(text)) ?? index.get(parseNumber(text) ?? '');
  if (!isTick(field)) return option;
  if (option !== undefined) return option === field.enum?.[0];
  return readYesNo(text);
}

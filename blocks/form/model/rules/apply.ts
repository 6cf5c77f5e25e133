// Writes what a rule or a handler gave into a node.
import { parseProperties } from '../../definition/adaptive/properties.ts';
import { isRecord, toList, toText, withPath } from '../../definition/values.ts';
import { fitInstances } from '../instances.ts';
import type { FormNode, State } from '../node.ts';

export interface Writing {
  form: FormNode;
  /** Whether the form's author or developer wrote this tag. Any other came from a visitor or a server. */
  isAuthored: (tag: string) => boolean;
  refuse: (property: string, value: unknown) => void;
}

const DAY = 86_400_000;
const FLAGS = /^(visible|enabled|readOnly|required|checked|valid|repeatable|validationExpression)$/;

const isTrue = (value: unknown): boolean => !!value && value !== 'false' && toList(value).length > 0;

/** Arithmetic leaves noise in the last digits, and counts dates in days. */
function tidyNumber(value: number, isDate: boolean): unknown {
  if (!Number.isFinite(value)) return null;
  return isDate ? (new Date(value * DAY).toJSON() as string | null)?.slice(0, 10) : Number(value.toPrecision(15));
}

/** Spells a result as the definition would. */
function translate({ state, definition }: FormNode, name: string, result: unknown): [string, unknown] {
  let value = FLAGS.test(name) ? isTrue(result) : result;
  if (typeof value === 'number') {
    value = tidyNumber(value, state.fieldType === 'date-input' && /^value$|imum$/.test(name));
  }
  if (name === 'checked') return ['value', state.enum?.[value ? 0 : 1]];
  if (name === 'repeatable') return ['maxItems', value ? definition.maxItems : 1];
  if (name === 'label') return [name, { ...state.label, ...isRecord(value) ? value : { value } }];
  const [first = '', ...path] = name.split('.');
  if (first !== 'properties') return [name, value];
  const changes = path.length > 0 ? withPath(state.properties, path, value) : value;
  return [first, { ...state.properties, ...isRecord(changes) && changes }];
}

/** Keeps the text of visitors and servers as text, in the properties that are HTML. */
function escapeMarkup({ state }: FormNode, next: Partial<State>, { isAuthored, form }: Writing): void {
  const asText = (markup: string): string => markup.replaceAll('<', '&lt;');
  const escape = (html: string): string => {
    // An answer may use the very tags that the author does.
    const answers = html.includes('<') ? form.all().map((node) => !node.state.richText && node.state.value) : [];
    return answers.flat().map(toText).filter((answer) => /<.*>/s.test(answer))
      .reduce((text, answer) => text.replaceAll(answer, asText), html)
      .replace(/<[^<>]*>?/g, (tag) => tag.endsWith('>') && isAuthored(tag) ? tag : asText(tag));
  };
  if (next.description) next.description = escape(next.description);
  if (next.label?.richText && next.label.value !== state.label?.value) next.label.value = escape(next.label.value);
  if ((next.richText ?? state.richText) && typeof next.value === 'string') next.value = escape(next.value);
  if (!next.enumNames) return;
  next.enumNames = next.enumNames.map((name) => {
    const text = typeof name === 'string' ? name : name.value;
    return text.includes('<') ? { value: escape(text), richText: true } : text;
  });
}

/** A choice whose option has gone would otherwise be sent unseen. */
function dropLostChoices(node: FormNode, previous: unknown[]): void {
  const [before, now] = [previous, node.state.enum ?? []].map((options) => new Set(options.map(toText)));
  const chosen = toList(node.state.value);
  const kept = chosen.filter((value) => now?.has(toText(value)) || !before?.has(toText(value)));
  if (kept.length < chosen.length) node.set('value', kept.length > 0 ? kept : undefined);
}

function reject(node: FormNode, { valid, errorMessage }: Record<string, unknown>): void {
  if (valid === undefined && errorMessage === undefined) return;
  const rejection = valid === true || (valid === undefined && !errorMessage) ? undefined : toText(errorMessage);
  node.set('rejection', rejection);
  if (rejection) node.set('error', rejection);
}

export function applyProperties(node: FormNode, results: Record<string, unknown>, writing: Writing): void {
  const spelled = Object.fromEntries(Object.entries(results).map((entry) => translate(node, ...entry)));
  const next: Partial<State> = parseProperties(spelled, writing.refuse);
  const options = node.state.enum ?? [];
  if ('validationExpression' in spelled) next.validationExpression = !!spelled.validationExpression;
  if ('displayValue' in spelled) next.displayValue = toText(spelled.displayValue) || undefined;
  escapeMarkup(node, next, writing);

  for (const key of Object.keys(next) as (keyof State)[]) {
    // The counts of a repeat belong to its array.
    const target = /^m..Items$/.test(key) && node.parent?.isRepeat ? node.parent : node;
    const isSame = key !== 'value' && JSON.stringify(target.state[key]) === JSON.stringify(next[key]);
    if (!isSame && !/^(id|name|type|initialItems)$/.test(key)) target.set(key, next[key]);
    if (target.isRepeat && /^m..Items$/.test(key)) fitInstances(target, key);
  }
  if ('enum' in next) dropLostChoices(node, options);
  reject(node, spelled);
}

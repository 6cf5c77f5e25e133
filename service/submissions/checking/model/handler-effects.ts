// What a form's handlers and the site's functions may do. They answer to clicks and replies that the service never
// saw, so it cannot run them; it reads them instead, and errs towards their doing more.
import {
  flatten, isRecord, toList, type Expression, type FieldDefinition, type FormDefinition,
} from '../../../../blocks/form/headless.ts';
import { callsIn, constantOf, parsed, type Call } from './trees.ts';

const ANYTHING = '*';

/** Form functions whose result changes nothing. */
const ACTION = /^(dispatchEvent|(add|remove)Instance|setFocus|(submit|save)Form|default\w+Handler|request|navigateTo|downloadDoR|importData|setVariable)$/;
/** In the site's own code: the ways to change a form, and to send something else. Imported code may do both. */
const CHANGES_FORM = /\b(setProperty|dispatchEvent|importData)\b/;
const SENDS_ANYTHING = /\b(submitForm|import)\b|\bfrom\s*['"]/;

const STATE_OF = new Map([['checked', 'value'], ['repeatable', 'maxItems']]);

/** The property of a node's state that a rule or a handler sets under this name. */
export const stateName = (name: string): string => (
  STATE_OF.get(name) ?? name.replace(/\..*/, '').replace(/Occur$/, 'Items')
);

export const isCount = (property: string): boolean => /^m..Items$/.test(property);

/** The properties that an expression's result may set, when it is applied to a node. */
function keysOf(tree: Expression | undefined): string[] {
  const constant = constantOf(tree);
  if (!tree || constant !== undefined) return toList(constant).filter(isRecord).flatMap(Object.keys);
  if (tree.type === 'object') return tree.keys;
  if (tree.type === 'list') return tree.items.flatMap(keysOf);
  if (tree.type === 'call' && tree.name === 'if') return tree.args.slice(1).flatMap(keysOf);
  return tree.type === 'call' && ACTION.test(tree.name) ? [] : [ANYTHING];
}

/** The name that a reference such as `$form.rows[0].amount` ends in. */
function lastName(tree: Expression | undefined): string | undefined {
  if (tree?.type === 'key' || tree?.type === 'global') return tree.name;
  const step = tree?.type === 'chain' ? tree.steps.at(-1) : undefined;
  const name = step?.type === '|' ? lastName(step.operands[0]) : undefined;
  return name?.startsWith('$') ? undefined : name;
}

/** `submitForm([data, validate])`, or the older `submitForm(success, error[, contentType, data])`. */
function sendsOwnData({ args }: Call): boolean {
  const isOlder = args.length > 1 && args.slice(0, 2).every((arg) => typeof constantOf(arg) === 'string');
  const [data, validate] = isOlder ? [args[3]] : args;
  return keysOf(data).length > 0 || (!!validate && !constantOf(validate));
}

export class HandlerEffects {
  /** Whether the form may be sent unchecked, or with other data than its own. */
  sendsAnything = false;
  readonly #fields: FieldDefinition[];
  readonly #changes = new Map<FieldDefinition, Set<string>>();

  /** `siteCode` is the text of the form's custom functions: empty with none, and missing if it could not be read. */
  constructor(form: FormDefinition, siteCode?: string) {
    this.#fields = flatten(form).slice(1);
    for (const field of [form, ...this.#fields]) {
      const handlers = Object.values(field.events ?? {}).flat().flatMap(parsed);
      const calls = [...handlers, ...Object.values(field.rules ?? {}).flatMap(parsed)].flatMap(callsIn);
      if (field !== form) this.#add([field], handlers.flatMap(keysOf));
      for (const call of calls) this.#readCall(call, field);
      // A visitor may close a dialog that its rule would show.
      if (field[':type'] === 'modal' && field.rules?.visible) this.#add([field], ['visible']);
    }
    if (siteCode === undefined || SENDS_ANYTHING.test(siteCode)) this.sendsAnything = true;
    else if (CHANGES_FORM.test(siteCode)) this.#add(this.#fields, [ANYTHING]);
  }

  touches(field: FieldDefinition): boolean {
    return this.#changes.has(field);
  }

  changes(field: FieldDefinition, property: string): boolean {
    const properties = this.#changes.get(field);
    if (properties?.has(property) || properties?.has(ANYTHING)) return true;
    // An instance sets the counts of its repeat.
    const template = field.initialItems === undefined ? undefined : field.items?.[0];
    return !!template && isCount(property) && this.changes(template, property);
  }

  #add(fields: FieldDefinition[], names: string[]): void {
    for (const field of names.length ? fields : []) {
      this.#changes.set(field, new Set([...this.#changes.get(field) ?? [], ...names.map(stateName)]));
    }
  }

  #readCall(call: Call, owner: FieldDefinition): void {
    if (call.name === 'submitForm' && sendsOwnData(call)) this.sendsAnything = true;
    if (call.name === 'importData') this.#add(this.#fields, ['value']);
    if (call.name !== 'dispatchEvent') return;
    const [target, event, payload] = call.args;
    const name = constantOf(event);
    // Other events only run handlers, which are read in their turn.
    const maySetProperty = name === undefined || name === 'custom:setProperty';
    if (maySetProperty && constantOf(target) === undefined) this.#add(this.#meantBy(target, owner), keysOf(payload));
  }

  #meantBy(target: Expression | undefined, owner: FieldDefinition): FieldDefinition[] {
    const name = lastName(target);
    if (name === '$field' || name === '$self') return [owner];
    // Older forms write `parent` for `$parent`.
    const named = name === 'parent' ? [] : this.#fields.filter((field) => name && field.name === name);
    return named.length ? named : this.#fields;
  }
}

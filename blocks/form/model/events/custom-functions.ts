// Lets a formula call the site's own JavaScript.
import { isRecord, toText } from '../../definition/values.ts';
import { plain } from '../../formula/values.ts';
import { findBound } from '../data.ts';
import { qualifiedName } from '../names.ts';
import type { FormNode } from '../node.ts';
import type { Engine, FormFunction, RuleScope } from '../rules/engine.ts';
import type { NodeReference } from '../rules/references.ts';
import type { EventHost } from './host.ts';
import { toRequest } from './requests.ts';

const references = new WeakMap<object, NodeReference>();

function mapDeep(value: unknown, convert: (item: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(convert);
  const isPlain = isRecord(value) && Object.getPrototypeOf(value) === Object.prototype;
  return isPlain ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item)])) : value;
}

/** A read-only view of a node: `$` properties and children by name, and otherwise whatever its value can do. */
function toView(engine: Engine, value: unknown): unknown {
  const viewOf = (item: unknown): unknown => toView(engine, item);
  const reference = engine.asReference(value);
  if (!reference) return mapDeep(value, viewOf);
  const instances = reference.node.state.type === 'array' ? reference.items()?.map(viewOf) : undefined;
  const read = (): unknown => plain(reference);
  const view = new Proxy<object>(instances ?? {}, {
    get(target, key): unknown {
      if (instances && key in target) return Reflect.get(target, key);
      if (key === Symbol.toPrimitive) return (hint: string) => hint === 'string' ? toText(read()) : read();
      if (key === 'valueOf' || key === 'toJSON') return read;
      const own = typeof key === 'string' ? reference.get(key) : undefined;
      if (own !== undefined) return viewOf(own);
      const held = read() ?? '';
      const member: unknown = Reflect.get(Object(held), key);
      return typeof member === 'function' ? member.bind(held) : member;
    },
    set: () => false,
  });
  references.set(view, reference);
  return view;
}

const fromView = (value: unknown): unknown => references.get(Object(value) as object) ?? mapDeep(value, fromView);

function findNode(root: FormNode, wanted: string, by: unknown): FormNode | undefined {
  const { useQualifiedName, useDataRef } = isRecord(by) ? by : {};
  const nameOf = (node: FormNode): unknown => useQualifiedName ? qualifiedName(node) : node.state.id;
  return useDataRef ? findBound(root, wanted) : root.all().find((node) => nameOf(node) === wanted);
}

function createGlobals(
  engine: Engine,
  host: EventHost,
  functions: Map<string, FormFunction>,
  scope: RuleScope,
): unknown {
  const call = (name: string, ...args: unknown[]): unknown => functions.get(name)?.(args.map(fromView), scope);
  const { $form, $field, $event } = scope.globals;
  const setProperty = (node: unknown, values: unknown): unknown => (
    call('dispatchEvent', node, 'custom:setProperty', values)
  );
  const shared = [...functions.keys()].map((name): [string, unknown] => [name, call.bind(undefined, name)]);
  return {
    form: toView(engine, $form),
    field: toView(engine, $field),
    event: toView(engine, $event),
    functions: {
      ...Object.fromEntries(shared),
      setProperty,
      reset: (node = $form) => call('dispatchEvent', node, 'reset'),
      markFieldAsInvalid(reference: unknown, errorMessage: unknown, by: unknown) {
        const node = findNode(engine.root, toText(reference), by);
        if (node) setProperty(engine.refer(node), { valid: false, errorMessage });
      },
      request: (options: unknown, ...rest: unknown[]) => isRecord(options)
        ? host.request(toRequest(options.url, options.method, plain(fromView(options.body)), options.headers))
        : call('request', options, ...rest),
    },
  };
}

/** Makes each function that a module exports callable by its name, with `globals` as a last argument. */
export function addCustomFunctions(
  engine: Engine,
  host: EventHost,
  functions: Map<string, FormFunction>,
  module: object,
): void {
  for (const [name, exported] of Object.entries(module) as [string, unknown][]) {
    if (typeof exported !== 'function') continue;
    engine.authored += String(exported);
    engine.functions.set(name, (args, scope) => {
      if (scope.isRehearsal) {
        // Reading the arguments is what tells the rule its inputs.
        plain(args);
        return null;
      }
      const globals = createGlobals(engine, host, functions, scope);
      const result: unknown = Reflect.apply(exported, undefined, [...args.map((arg) => toView(engine, arg)), globals]);
      if (!(result instanceof Promise)) return fromView(result);
      result.catch((error: unknown) => engine.complain('rule', scope.node, name, String(error)));
      return null;
    });
  }
}

// The functions by which a formula acts on its form.
import { isRecord, toText, valueAt } from '../../definition/values.ts';
import { plain } from '../../formula/values.ts';
import { exportData } from '../data.ts';
import { importData } from '../import.ts';
import { qualifiedName } from '../names.ts';
import type { FormNode } from '../node.ts';
import type { Engine, FormFunction } from '../rules/engine.ts';
import { findError } from '../validation.ts';
import type { Dispatcher } from './dispatcher.ts';
import type { EventHost, SubmitOptions } from './host.ts';
import { customEvent, Requests } from './requests.ts';

const DAY = 86_400_000;
const PAYLOADS = new Map([
  ['application/json', 'wrapped'],
  ['application/x-www-form-urlencoded', 'urlencoded'],
  ['multipart/form-data', 'multipart'],
]);
const FOCUS_STEPS = new Map([['nextItem', 1], ['previousItem', -1]]);

const toPath = (dotted: string): string[] => dotted.match(/[^.[\]]+/g) ?? [];

/** `submitForm([data, validate, contentType])`, or the older `submitForm(success, error[, contentType, data])`. */
function toSubmitOptions([first, second, contentType, last]: unknown[]): SubmitOptions {
  const isOlder = typeof first === 'string' && typeof second === 'string';
  const data = isOlder ? last : first;
  const outcome = (name: string): string => /^submit(Success|Error|Failure)$/.test(name) ? name : customEvent(name);
  return {
    data: isRecord(data) && Object.keys(data).length ? data : undefined,
    isUnchecked: second === false,
    payload: PAYLOADS.get(toText(contentType)),
    outcomes: isOlder ? [outcome(first), outcome(second)] : undefined,
  };
}

function toDays(date: unknown): number | null {
  const days = typeof date === 'number' ? date : Date.parse(toText(date).replace(/^([\d-]{10})T.*/, '$1')) / DAY;
  return Number.isNaN(days) ? null : Math.floor(days);
}

function toObject(text: unknown): unknown {
  try {
    return typeof text === 'string' ? JSON.parse(text) : text;
  } catch {
    return {};
  }
}

const textOf = (value: unknown): string => toText(plain(value));

function requireNode(engine: Engine, value: unknown, functionName: string): FormNode {
  const reference = engine.asReference(value);
  if (!reference) throw new Error(`${functionName}() was not given a field of this form.`);
  return reference.node;
}

/** The node that an optional argument names, or else the form. */
const nodeOrForm = (engine: Engine, value: unknown): FormNode => engine.asReference(value)?.node ?? engine.root;

/** The form functions that depend on their arguments alone. */
export const PURE_FUNCTIONS: Record<string, FormFunction> = {
  dateToDaysSinceEpoch: ([date]) => toDays(plain(date)),
  toObject: ([text]) => toObject(plain(text)),
  validateURL: ([url]) => /^(\/(?![/\\])|https?:\/\/[^\s/])\S*$/i.test(textOf(url)),
};

/** The wrong fields below a node, found without marking them. A rule that asks comes to depend on them. */
export function findInvalid(engine: Engine, top: FormNode): FormNode[] {
  return top.all().filter((node) => {
    for (const property of ['value', 'instances', 'visible', 'enabled', 'required', 'validationExpression']) {
      engine.track(node, property);
    }
    return findError(node);
  });
}

export const describeErrors = (invalid: FormNode[]): unknown[] => invalid.map((node) => (
  { fieldName: qualifiedName(node), errorMessages: [findError(node)] }
));

/** Functions that do something, and give `{}` so that a handler's result changes nothing. */
function createActions(engine: Engine, dispatcher: Dispatcher, host: EventHost): Record<string, FormFunction> {
  const { root } = engine;
  const requests = new Requests(dispatcher);
  root.watch((node, change) => {
    if (node === root && change === 'reset') requests.forget();
  });
  const changeInstances = (name: string): FormFunction => ([panel, index]) => {
    dispatcher.dispatch(requireNode(engine, panel, name), name, plain(index));
  };
  const showFailure: FormFunction = ([message]) => host.showFailure(textOf(message) || undefined);

  return {
    dispatchEvent(args) {
      const target = typeof args[0] === 'string' ? undefined : requireNode(engine, args[0], 'dispatchEvent');
      const [name, payload] = args.slice(target ? 1 : 0);
      dispatcher.dispatch(target, textOf(name), plain(payload));
    },
    addInstance: changeInstances('addInstance'),
    removeInstance: changeInstances('removeInstance'),
    setFocus([target, option]) {
      const node = requireNode(engine, target, 'setFocus');
      dispatcher.defer(() => host.focus(node, FOCUS_STEPS.get(textOf(option))));
    },
    submitForm: (args) => host.submit(toSubmitOptions(args.map(plain))),
    defaultSubmitSuccessHandler: () => host.showSuccess(),
    defaultSubmitErrorHandler: showFailure,
    defaultErrorHandler: () => host.showFailure(),
    request: (args) => requests.send(host, args.map(plain)),
    saveForm: ([url]) => requests.deliver(host.save(textOf(url)), 'custom:saveSuccess', 'custom:saveError'),
    navigateTo: ([url, target]) => host.navigate(textOf(url), textOf(target)),
    downloadDoR: ([name]) => host.download(`/adobe/forms/af/dor/${root.state.id ?? ''}`, textOf(name) || 'form.pdf'),
    importData([data]) {
      const values = plain(data);
      dispatcher.defer(() => importData(root, values));
    },
    setVariable([name, value, owner]) {
      const node = nodeOrForm(engine, owner);
      const { variables } = node.state.properties ?? {};
      const next = { ...isRecord(variables) && variables, [textOf(name)]: plain(value) };
      engine.apply(node, { 'properties.variables': next });
    },
  };
}

function createQueries(engine: Engine, host: EventHost): Record<string, FormFunction> {
  const { root } = engine;
  const data = (): unknown => {
    for (const node of root.all()) engine.track(node, node.isRepeat ? 'instances' : 'value');
    return exportData(root);
  };
  return {
    validate([target], { event }) {
      const node = nodeOrForm(engine, target);
      return describeErrors(event ? host.validate(node, event === 'click') : findInvalid(engine, node));
    },
    getData: data,
    exportData: data,
    exportFormData([stringify, key]) {
      const value = valueAt(data(), toPath(textOf(key)));
      return plain(stringify) ? JSON.stringify(value) : value;
    },
    getVariable([name, owner]) {
      const node = nodeOrForm(engine, owner);
      engine.track(node, 'properties');
      const { variables } = node.state.properties ?? {};
      return valueAt(variables, toPath(textOf(name)));
    },
    ...PURE_FUNCTIONS,
    externalize: ([path]) => host.externalize(textOf(path)),
    fetchCaptchaToken: () => host.captchaToken(),
  };
}

export function createFormFunctions(
  engine: Engine,
  dispatcher: Dispatcher,
  host: EventHost,
): Map<string, FormFunction> {
  const actions = Object.entries(createActions(engine, dispatcher, host)).map(([name, act]): [string, FormFunction] => (
    [name, (args, scope) => {
      if (!scope.isRehearsal) act(args, scope);
      return {};
    }]
  ));
  return new Map([...actions, ...Object.entries(createQueries(engine, host))]);
}

import type { Formula } from '../../definition/types.ts';
import { isRecord, toList } from '../../definition/values.ts';
import { coerce, isSame } from '../coerce.ts';
import { addInstance, removeInstance, reset } from '../instances.ts';
import type { Change, FormNode } from '../node.ts';
import type { Engine } from '../rules/engine.ts';
import { findError } from '../validation.ts';
import type { EventHost } from './host.ts';

/** How often one handler may run in answer to one action. More is taken for a cycle. */
const MAX_RUNS = 2000;
const UNANNOUNCED: Change[] = ['error', 'rejection', 'reset', 'displayValue', 'validationExpression', 'example'];

const indexIn = (payload: unknown): number | undefined => typeof payload === 'number' ? payload : undefined;

/** Queues a form's events, and runs their handlers once the rules have settled. */
export class Dispatcher {
  /** Counts the actions so far: each edit, click or reply, with all that follows from it. */
  action = 0;
  readonly #engine: Engine;
  readonly #host: EventHost;
  /** Steps of the event in hand, which go before the events that they dispatch. */
  #steps: (() => void)[] = [];
  readonly #queue: (() => void)[] = [];
  #next = 0;
  readonly #runs = new Map<Formula[], number>();
  /** The nodes that have a change event waiting. */
  readonly #changed = new Set<FormNode>();

  constructor(engine: Engine, host: EventHost) {
    this.#engine = engine;
    this.#host = host;
  }

  start(): void {
    const { root } = this.#engine;
    this.#engine.runNext = () => this.#runNext();
    root.context.batch(() => {
      for (const node of root.all()) {
        // Prefill and the first run of the rules are changes too.
        const authored = coerce(node.definition.value ?? node.definition.default, node.definition);
        if (!isSame(node.state.value, authored)) this.#announce(node, 'value', authored);
      }
      this.#initialize(root);
      this.dispatch(root, 'load');
      root.watch((node, change, previous) => this.#follow(node, change, previous));
    });
  }

  /** Runs a task after the events that are waiting. */
  defer(task: () => void): void {
    this.#engine.root.context.batch(() => this.#queue.push(task));
  }

  /** With no target, an event of the author's own reaches every node, and any other the form. */
  dispatch(target: FormNode | undefined, name: string, payload: unknown = null): void {
    const { root } = this.#engine;
    const node = target ?? root;
    this.defer(() => {
      const everyone = name.startsWith('custom:') && !target;
      // The handlers of a repeating panel are on its instances.
      const listeners = everyone ? root.all() : [node, ...node.isRepeat ? node.children : []];
      // The handlers of these two run when the thing itself happens.
      if (name === 'reset') reset(node);
      else if (name === 'submit' && !payload) this.#host.submit({});
      else this.#steps = listeners.flatMap((listener) => this.#stepsOf(listener, name, payload)).reverse();
      this.#doBuiltIn(node, name, payload);
    });
  }

  handles(name: string): boolean {
    return this.#engine.root.all().some(({ definition }) => definition.events?.[name]);
  }

  #runNext(): boolean {
    const task = this.#steps.pop() ?? this.#queue[this.#next++];
    if (task) {
      task();
      return true;
    }
    this.#queue.length = 0;
    this.#next = 0;
    this.#runs.clear();
    this.action += 1;
    return false;
  }

  #doBuiltIn(node: FormNode, name: string, payload: unknown): void {
    const repeat = node.parent?.isRepeat && !node.isRepeat ? node.parent : node;
    if (name === 'custom:setProperty' && isRecord(payload)) this.#engine.apply(node, payload);
    if (/^add(Instance|Item)$/.test(name)) addInstance(repeat, indexIn(payload));
    if (/^remove(Instance|Item)$/.test(name)) removeInstance(repeat, indexIn(payload) ?? (repeat === node ? undefined : node.index));
  }

  #stepsOf(node: FormNode, name: string, payload: unknown): (() => void)[] {
    const engine = this.#engine;
    const formulas = node.definition.events?.[name];
    if (!formulas) return [];
    const runs = (this.#runs.get(formulas) ?? 0) + 1;
    this.#runs.set(formulas, runs);
    if (runs > MAX_RUNS) {
      engine.complain('cycle', node, name);
      return [];
    }
    const target = engine.refer(node);
    const $event = { type: name, target, originalTarget: target, payload };
    return formulas.map((formula) => () => {
      if (name === 'change') this.#changed.delete(node);
      engine.run(formula, name, { node, event: name, globals: { $event } }, (result) => {
        // The rule editor writes lists of actions; a handler that gives anything else changes nothing.
        for (const properties of toList(result).filter(isRecord)) engine.apply(node, properties);
      });
    });
  }

  #dispatchIfHandled(node: FormNode, name: string, payload?: unknown): void {
    const { events, items } = node.definition;
    if (events?.[name] ?? (node.isRepeat && items?.[0]?.events?.[name])) this.dispatch(node, name, payload);
  }

  #initialize(top: FormNode): void {
    const watchesInputs = this.#engine.root.state.properties?.['fd:changeEventBehaviour'] === 'deps';
    for (const node of top.all()) {
      for (const [name, formulas] of Object.entries(node.definition.events ?? {})) {
        for (const formula of formulas) this.#engine.prepare(formula, name, node);
      }
      if (node.definition.events?.initialize) this.dispatch(node, 'initialize');
      if (watchesInputs && node.definition.events?.change) this.#watchInputs(node);
    }
  }

  /** Fires a node's change handlers also when a field that they read changes. */
  #watchInputs(node: FormNode): void {
    const $event = { type: 'change', payload: { changes: [{ propertyName: 'value' }] } };
    let isFirst = true;
    this.#engine.addRule(node, 'change', () => {
      for (const formula of node.definition.events?.change ?? []) {
        this.#engine.run(formula, 'change', { node, isRehearsal: true, globals: { $event } }, () => undefined);
      }
      if (!isFirst && !this.#changed.has(node)) this.#announce(node, 'value', node.state.value);
      isFirst = false;
    });
  }

  #announce(node: FormNode, change: Change, previous: unknown): void {
    const isValue = change === 'value';
    const eventSource = isValue && this.#host.isEditing(node) ? 'ui' : 'code';
    const { value = null } = node.state;
    const [propertyName, currentValue, prevValue] = change === 'instances'
      ? ['items', node.children.length, toList(previous).length]
      : [change, Reflect.get(node.state, change) as unknown, previous];
    const checked = value === node.state.enum?.[0];
    if (eventSource === 'ui') this.#dispatchIfHandled(node, 'uiChange', { value, checked });
    if (node.definition.events?.change) this.#changed.add(node);
    this.#dispatchIfHandled(node, 'change', { changes: [{ propertyName, currentValue, prevValue }], eventSource });
  }

  #follow(node: FormNode, change: Change, previous: unknown): void {
    const { events } = node.definition;
    if (change === 'instances') {
      const known = new Set(toList(previous));
      for (const instance of node.children) if (!known.has(instance)) this.#initialize(instance);
    }
    if (change === 'reset' && events?.reset) {
      this.defer(() => this.#steps = this.#stepsOf(node, change, null).reverse());
    }
    if (!UNANNOUNCED.includes(change)) this.#announce(node, change, previous);
    if ((change === 'value' || (change === 'error' && !previous)) && (events?.valid ?? events?.invalid)) {
      this.defer(() => this.#dispatchIfHandled(node, findError(node) ? 'invalid' : 'valid'));
    }
  }
}

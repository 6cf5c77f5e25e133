// Keeps apart what the service knows of a form's last state in the browser, and what it cannot.
import type { FieldDefinition, FormNode } from '../../../../blocks/form/headless.ts';
import type { Answers } from './fill.ts';
import { isCount } from './handler-effects.ts';
import type { Plan } from './plan.ts';

export const hasValueRule = ({ rules }: FieldDefinition): boolean => !!(rules?.value ?? rules?.checked);

export class Certainty {
  /** Runs the rule of a property if it has yet to run. The engine sets this. */
  settle: (node: FormNode, property: string) => void = () => undefined;
  readonly #plan: Plan;
  readonly #answers: Answers;
  /** The properties whose rules gave no result that can be trusted. */
  readonly #doubts = new Map<FormNode, Set<string>>();

  constructor(plan: Plan, answers: Answers) {
    this.#plan = plan;
    this.#answers = answers;
  }

  doubt(node: FormNode, property: string): void {
    const owner = isCount(property) && node.parent?.isRepeat ? node.parent : node;
    this.#doubts.set(owner, (this.#doubts.get(owner) ?? new Set<string>()).add(property));
  }

  hasDoubts(node: FormNode): boolean {
    return this.#doubts.has(node) || this.#plan.effects.touches(node.definition);
  }

  /** Whether the property may have been other than the model now has it. */
  isInDoubt(node: FormNode, property: string): boolean {
    return !!this.#doubts.get(node)?.has(property) || this.#plan.effects.changes(node.definition, property);
  }

  /** Whether nothing but its rule can have given the field its value. */
  isCalculated(node: FormNode): boolean {
    const { definition } = node;
    const isShared = (this.#answers.get(node)?.peers.length ?? 0) > 1;
    const isLocked = this.#plan.locked.has(definition) || /^(plain-text|heading|image)$/.test(definition.fieldType);
    // New options may clear a value.
    return hasValueRule(definition) && isLocked && !isShared && !definition.rules?.enum
      && !this.#plan.effects.changes(definition, 'value');
  }

  /** Whether the node and all that hold it have the property on. `undefined` if that cannot be known. */
  isOn(node: FormNode | undefined, property: 'visible' | 'enabled'): boolean | undefined {
    if (!node) return true;
    const above = this.isOn(node.parent, property);
    if (above === false) return false;
    this.settle(node, property);
    return this.isInDoubt(node, property) ? undefined : node.state[property] !== false && above;
  }

  /** Whether a formula that reads this gets what it got in the browser. */
  isKnown(node: FormNode, property: string): boolean {
    if (property === 'value') return this.#isValueKnown(node);
    if (property === 'instances') return this.#isCountKnown(node);
    // Handlers keep their variables in `properties`.
    return !/^(error|rejection|properties)$/.test(property) && !this.isInDoubt(node, property);
  }

  /** Whether the submission says what the node held, if only by leaving it out. */
  #isTold(node: FormNode): boolean {
    const answer = this.#answers.get(node);
    return !!answer && (!!answer.isSent || !this.#plan.dropsHidden || this.isOn(node, 'visible') === true);
  }

  #isValueKnown(node: FormNode): boolean {
    const { definition } = node;
    const answer = this.#answers.get(node);
    if (this.isCalculated(node) && !this.isInDoubt(node, 'value')) return true;
    if (answer) return this.#isTold(node) && !isConverted(answer.peers);
    const isConstant = this.#plan.locked.has(definition) && (definition.value ?? definition.default) !== undefined;
    const isFillable = this.#plan.isPrefilled || definition.properties?.prefill !== undefined;
    return isConstant && !isFillable && !hasValueRule(definition) && !this.isInDoubt(node, 'value');
  }

  #isCountKnown(node: FormNode): boolean {
    const [template] = node.definition.items ?? [];
    if (!node.isRepeat || !template) return true;
    const { dropsHidden, sendsPairs, effects } = this.#plan;
    const mayHide = template.visible === false || !!template.rules?.visible || effects.changes(template, 'visible');
    // The last instances leave no trace when they have nothing to send.
    return this.#isTold(node) && !sendsPairs && !!template.items && !(dropsHidden && mayHide);
  }
}

/** Fields of different types that share a place each held the value in their own way, and only one way was sent. */
export const isConverted = (peers: FormNode[]): boolean => (
  peers.some(({ state }) => state.type !== peers[0]?.state.type)
);

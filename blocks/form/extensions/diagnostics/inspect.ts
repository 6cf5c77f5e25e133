// Explains a form's state to a developer, and changes nothing.
import type { Formula } from '../../definition/types.ts';
import { isRecord } from '../../definition/values.ts';
import { parse } from '../../formula/parse.ts';
import { findFault } from '../../model/constraints.ts';
import { visitBound, type Data, type Path } from '../../model/data.ts';
import { describeFile, replaceFiles, takeOutFiles } from '../../model/files.ts';
import { qualifiedName } from '../../model/names.ts';
import type { FormNode } from '../../model/node.ts';
import { findError } from '../../model/validation.ts';
import type { FormView } from '../../view/types.ts';

export interface Explanation {
  name: string;
  reason: string;
  /** The formula behind it, where the definition has its text. */
  rule?: string;
  /** The values of the fields that the formula names. */
  reads?: Data;
}

export interface Fault extends Explanation {
  message: string;
  /** Whether the visitor has been shown the message yet. */
  isMarked: boolean;
}

export interface Inspection {
  data: Data;
  hidden: Explanation[];
  invalid: Fault[];
}

type Cause = Omit<Explanation, 'name'>;
type NodesByName = Map<string | undefined, FormNode[]>;

/** Of one length, so that it does not give away the password's. */
const MASK = '••••••••';

const isPassword = ({ state }: FormNode): boolean => (
  [state.fieldType, state[':type'], state.autocomplete].join().includes('password')
);

function nameOf(node: FormNode): string {
  const { state: { name, id, fieldType }, parent, index } = node;
  if (!name && parent?.state.type !== 'array') return id ?? `${fieldType} ${index + 1}`;
  return qualifiedName(node).replace('$form.', '');
}

function shownValue(node: FormNode): unknown {
  const { value = null } = node.state;
  return isPassword(node) && value !== null ? MASK : replaceFiles(value, describeFile);
}

function mask(holder: unknown, [key, ...rest]: Path): void {
  if (key === undefined || typeof holder !== 'object' || !holder || !Object.hasOwn(holder, key)) return;
  if (rest.length) mask(Reflect.get(holder, key), rest);
  else Reflect.set(holder, key, MASK);
}

function maskedData(root: FormNode, data: Data): Data {
  const copy = takeOutFiles(data).data;
  visitBound(root, (node, path) => {
    if (isPassword(node) && node.state.value !== undefined) mask(copy, path);
  });
  return copy;
}

/** A table's logic keeps the way to a field in a `path`. */
function namesInTree(part: unknown): unknown[] {
  if (Array.isArray(part)) return part.flatMap(namesInTree);
  if (!isRecord(part)) return [];
  return [part.type === 'key' ? part.name : [], part.path, namesInTree(Object.values(part))].flat();
}

function namesIn(formula: Formula): string[] {
  try {
    const tree = typeof formula === 'string' ? parse(formula) : formula;
    return namesInTree(tree).filter((name) => typeof name === 'string');
  } catch {
    // The form has reported it as a Problem.
    return [];
  }
}

/** Of several fields with one name, a rule means those nearest to its own. */
function nearest(fields: FormNode[], owner: FormNode): FormNode[] {
  const within = (panel: FormNode): FormNode[] => fields.filter((field) => field.line().includes(panel));
  return owner.line().map(within).find(({ length }) => length) ?? [];
}

function describeRule(node: FormNode, property: string, byName: NodesByName): Omit<Cause, 'reason'> | undefined {
  const formula = node.definition.rules?.[property];
  if (!formula) return undefined;
  const read = namesIn(formula).flatMap((name) => nearest(byName.get(name) ?? [], node));
  return {
    ...typeof formula === 'string' && { rule: formula },
    reads: Object.fromEntries(read.map((field) => [nameOf(field), shownValue(field)])),
  };
}

function whySwitchedOff(node: FormNode, byName: NodesByName): Cause {
  const rule = describeRule(node, 'visible', byName);
  if (rule) return { reason: 'hidden by its visibility rule', ...rule };
  const cause = node.definition.visible === false ? 'its definition' : 'an event handler or a script';
  return { reason: `hidden by ${cause}` };
}

function whyHidden(node: FormNode, { fields }: FormView, byName: NodesByName): Cause | undefined {
  if (node.state.fieldType === 'hidden') return { reason: 'Its type is hidden.' };
  const isClosed = (each: FormNode): boolean => {
    const isInStepOrTab = each.parent !== undefined && fields.get(each.parent)?.reveal !== undefined;
    return isInStepOrTab && fields.get(each)?.wrapper.checkVisibility() === false;
  };
  const line = node.line();
  const culprit = line.findLast(({ state }) => state.visible === false) ?? line.findLast(isClosed);
  if (!culprit) return undefined;
  const cause = node.isShown
    ? { reason: 'out of sight until the visitor gets to it' }
    : whySwitchedOff(culprit, byName);
  return { ...cause, reason: `It is ${culprit === node ? '' : `in ${nameOf(culprit)}, which is `}${cause.reason}.` };
}

function whyInvalid(node: FormNode, byName: NodesByName): Cause {
  const constraint = node.state.rejection === undefined && findFault(node.state);
  const rule = describeRule(node, constraint || 'valid', byName);
  if (!constraint) return { reason: 'A rule, a script or the server rejected it.', ...rule };
  if (constraint === 'validationExpression') return { reason: 'Its validation rule is false.', ...rule };
  const limit = JSON.stringify(node.state[constraint] ?? node.state.fieldType);
  return { reason: `It breaks the constraint ${constraint}: ${limit}${rule ? ', which a rule sets' : ''}.`, ...rule };
}

export function inspect(view: FormView, data: Data): Inspection {
  const nodes = view.root.all().slice(1);
  const byName: NodesByName = new Map();
  for (const node of nodes) {
    const { name, items } = node.state;
    if (!items) byName.set(name, [...byName.get(name) ?? [], node]);
  }
  const waits = ({ isShown, state }: FormNode): boolean => isShown && state.fieldType !== 'hidden';
  return {
    data: maskedData(view.root, data),
    // Those that only wait their turn come last.
    hidden: nodes.toSorted((one, other) => Number(waits(one)) - Number(waits(other))).flatMap((node) => {
      const cause = whyHidden(node, view, byName);
      return cause ? { name: nameOf(node), ...cause } : [];
    }),
    invalid: nodes.flatMap((node) => {
      const { error } = node.state;
      const message = error ?? findError(node);
      if (!message) return [];
      const cause = findError(node) ? whyInvalid(node, byName) : { reason: 'A script or the server marked it.' };
      return { name: nameOf(node), ...cause, message, isMarked: !!error };
    }),
  };
}

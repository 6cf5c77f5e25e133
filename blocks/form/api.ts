import type { Inspection } from './extensions/diagnostics/inspect.ts';
import { loadPart } from './load-script.ts';
import { findBound, type Data } from './model/data.ts';
import { importData } from './model/import.ts';
import { qualifiedName } from './model/names.ts';
import type { FormNode } from './model/node.ts';
import type { RunningForm } from './start.ts';

export interface FieldError {
  name: string;
  message: string;
}

/** A field is named by its name or, inside groups and repeats, by its path: `guests[1].name`. */
export interface FormApi {
  element: HTMLFormElement;
  /** `undefined` when the field is empty. Throws if the form has no such field. */
  getValue: (name: string) => unknown;
  setValue: (name: string, value: unknown) => void;
  /** What the form would send now. */
  getData: () => Data;
  /** Takes the shape that `getData` gives. Fields that it does not mention keep their values. */
  setData: (data: Data) => void;
  /** Checks the form, or one field or group. Marks and gives what is wrong. */
  validate: (name?: string) => FieldError[];
  /** Hears of each change of a value, until the function that it gives is called. */
  subscribe: (listener: (change: { name: string; value: unknown }) => void) => () => void;
  submit: () => Promise<void>;
  reset: () => void;
  /** The data with passwords masked, and why each field is hidden or invalid. Marks nothing. */
  inspect: () => Promise<Inspection>;
}

const pathOf = (node: FormNode): string => qualifiedName(node).replace(/^\$form\.?/, '');

function findNode(root: FormNode, name: string): FormNode {
  const nodes = root.all();
  const found = nodes.find((node) => pathOf(node) === name)
    ?? nodes.find(({ state }) => state.name === name)
    ?? findBound(root, `$.${name}`);
  if (!found) throw new Error(`The form has no field "${name}".`);
  return found;
}

export function createApi({ view, controller }: RunningForm): FormApi {
  const { root } = view;
  return {
    element: view.element,
    getValue: (name) => findNode(root, name).state.value,
    setValue: (name, value) => findNode(root, name).set('value', value),
    getData: () => controller.data(),
    setData(data) {
      const [overfull] = importData(root, data);
      if (overfull) throw new RangeError(`"${pathOf(overfull)}" cannot take so many items.`);
    },
    validate: (name) => controller.mark(name ? findNode(root, name) : root)
      .map((node) => ({ name: pathOf(node), message: node.state.error ?? '' })),
    subscribe: (listener) => root.watch((node, change) => {
      const { value } = node.state;
      // Afterwards, so that a listener sees the rules' results, and cannot break them by throwing.
      if (change === 'value') queueMicrotask(() => listener({ name: pathOf(node), value }));
    }),
    submit: () => controller.submit(),
    reset: () => controller.reset(),
    inspect: async () => (await loadPart('diagnostics')).inspect(view, controller.data()),
  };
}

import type { Inspection } from './inspect.ts';
import { dataRefOf, visitBound, type Data } from './model/data.ts';
import { importData } from './model/import.ts';
import { qualifiedName } from './model/names.ts';
import type { FormNode } from './model/node.ts';
import { Submission } from './submit/index.ts';
import type { FormView } from './view/types.ts';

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
  let found = nodes.find((node) => pathOf(node) === name) ?? nodes.find(({ state }) => state.name === name);
  visitBound(root, (node, path) => {
    if (dataRefOf(path) === `$.${name}`) found ??= node;
    return !found;
  });
  if (!found) throw new Error(`The form has no field "${name}".`);
  return found;
}

/** A form's block gains either the form or the message that it cannot load. */
function whenDrawn(block: Element): Promise<void> {
  return new Promise((resolve) => {
    const observer = new MutationObserver(look);
    function look(): void {
      if (!block.querySelector(':scope > :is(form, .form-message)')) return;
      observer.disconnect();
      resolve();
    }
    observer.observe(block, { childList: true });
    look();
  });
}

export async function createApi(element: Element, views: WeakMap<Element, FormView>): Promise<FormApi> {
  const block = element.closest('div.form');
  if (block) await whenDrawn(block);
  const view = block && views.get(block);
  const submission = await view?.controller();
  if (!view || !(submission instanceof Submission)) throw new Error('There is no working form here.');
  const { root } = view;
  return {
    element: view.element,
    getValue: (name) => findNode(root, name).state.value,
    setValue: (name, value) => findNode(root, name).set('value', value),
    getData: () => submission.data(),
    setData(data) {
      const [overfull] = importData(root, data);
      if (overfull) throw new RangeError(`"${pathOf(overfull)}" cannot take so many items.`);
    },
    validate: (name) => submission.mark(name ? findNode(root, name) : root)
      .map((node) => ({ name: pathOf(node), message: node.state.error ?? '' })),
    subscribe: (listener) => root.watch((node, change) => {
      const { value } = node.state;
      // Afterwards, so that a listener sees the rules' results, and cannot break them by throwing.
      if (change === 'value') queueMicrotask(() => listener({ name: pathOf(node), value }));
    }),
    submit: () => submission.submit(),
    reset: () => submission.reset(),
    inspect: async () => (await import('./inspect.ts')).inspect(view, submission.data()),
  };
}

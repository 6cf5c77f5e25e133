import type { Report } from '../definition/problems.ts';
import type { FormDefinition } from '../definition/types.ts';
import type { Change, FormNode } from '../model/node.ts';

/** A node's place on the page. */
export interface FieldView {
  node: FormNode;
  form: FormView;
  id: string;
  wrapper: HTMLElement;
  /** The element that the label names and the description describes. A group's or a panel's is its wrapper. */
  control: HTMLElement;
  /** The elements that take input and carry the constraints. */
  inputs: HTMLElement[];
  label?: HTMLElement;
  description?: HTMLElement;
  /** Gives the value that the controls show. */
  read?: () => unknown;
  /** What to redraw when the node changes. `attributes` follows every change but that of the value. */
  paint: Partial<Record<Change | 'attributes', () => void>>;
  /** Gives the value as a person would read it, where that is not its plain text. */
  display?: () => string;
  /** Brings a child into sight, for a panel that shows only some at a time. */
  reveal?: (child: FormNode) => void;
  /** The step that a wizard shows. */
  currentStep?: () => FormNode | undefined;
}

/** Decorates a field that has been drawn as its fieldType says. */
export type Component = (field: FieldView) => void;

/** Adds to a whole form, after its model is built and before it is drawn. */
export type Extension = (form: FormView, definition: FormDefinition, report: Report) => unknown;

/** Checks and sends the form. It is fetched when the visitor first enters a field. */
export interface Controller {
  /** Hears of focus entering and leaving, and checks a field that the visitor has left. */
  moveFocus: (field: FieldView, event: Event) => void;
  /** Marks and lists every wrong field below a node, and gives whether there was none. */
  validate: (node?: FormNode) => boolean;
  submit: () => Promise<void>;
  reset: () => void;
}

export interface FormView {
  root: FormNode;
  block: HTMLElement;
  element: HTMLFormElement;
  fields: WeakMap<FormNode | Element, FieldView>;
  /** The fields that the page's query has filled, and what it said of each. */
  linked?: Map<FormNode, string[]>;
  /** Present once the form's own CAPTCHA has loaded. */
  captchaToken?: () => string | undefined;
  controller: () => Promise<Controller>;
  /** Runs what the visitor asked for once the controller is there, or says that it could not be fetched. */
  act: (action: (controller: Controller) => unknown) => void;
  /** Puts a notice above the fields and focuses it, in place of any other. With none, only clears. */
  notify: (notice?: HTMLElement) => void;
  render: (node: FormNode) => HTMLElement;
  /** Gives the id itself unless the page has it already. */
  claimId: (wanted: string) => string;
  /** Takes an element off the page, and frees the ids in it. */
  discard: (element: Element) => void;
  /** Fires `form:<name>`, and gives false if a listener cancelled it. */
  emit: (name: string, detail?: unknown) => boolean;
}

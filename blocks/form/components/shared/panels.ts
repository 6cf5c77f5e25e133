// What the panels that show only some of their children have in common.
import { speaker } from '../../model/messages.ts';
import type { FormNode } from '../../model/node.ts';
import { create } from '../../view/dom.ts';
import { labelText } from '../../view/rich-text.ts';
import type { FormView } from '../../view/types.ts';
import { coalesce } from './painting.ts';

const WORDS = {
  holdsErrors: '(has errors)',
};

/** Buttons, dialogs and hidden values stand beside the steps or tabs, and get none of their own. */
export const standsAside = ({ state }: FormNode): boolean => (
  /^(button|hidden)$/.test(state.fieldType) || state[':type'] === 'modal'
);

export const wrappersOf = ({ fields }: FormView, nodes: FormNode[]): HTMLElement[] => (
  nodes.flatMap((node) => fields.get(node)?.wrapper ?? [])
);

/** A rule that hides every instance means to hide the repeat. */
export const isVisible = ({ state, isRepeat, children }: FormNode): boolean => (
  state.visible !== false && (!isRepeat || !children.length || children.some(isVisible))
);

/** A repeat goes by the label of its instances. */
export const titleOf = ({ state, isRepeat }: FormNode): string => (
  labelText((isRepeat ? state.items?.[0]?.label : undefined) ?? state.label)
);

export const firstError = (node: FormNode): FormNode | undefined => node.all().find(({ state }) => state.error);

/** A mark that shows while a node or any below it has an error. */
export function createErrorFlag(node: FormNode): HTMLElement {
  const flag = create('span', { class: 'form-flag', role: 'img' });
  const paint = (): void => {
    flag.ariaLabel = speaker(node, WORDS)('holdsErrors');
    flag.hidden = !firstError(node);
  };
  const paintSoon = coalesce(paint);
  node.watch((_, change) => {
    if (change === 'error' || change === 'instances') paintSoon();
  });
  paint();
  return flag;
}

// Makes each step an entry in the tab's history. An entry holds the step of every wizard on the page, by its id.
import { asRecord } from '../../definition/values.ts';
import type { FieldView } from '../../view/types.ts';

/** `depth` counts the entries that the wizard has added, up to this one. */
const placeIn = (state: unknown, id: string): { index?: unknown; depth?: unknown } => (
  asRecord(asRecord(asRecord(state).formSteps)[id])
);

export interface StepHistory {
  /** Takes the step that is left and the one that is opened. */
  add: (from: number, to: number) => void;
  /** Makes the current entry stand for another step. */
  correct: (index: number) => void;
}

export function followHistory({ id, wrapper }: FieldView, open: (index: number) => void): StepHistory {
  const depth = (): number => Number(placeIn(history.state, id).depth ?? 0);
  function stateAt(index: number, added = 0): object {
    const state = asRecord(history.state);
    return { ...state, formSteps: { ...asRecord(state.formSteps), [id]: { index, depth: depth() + added } } };
  }

  /** Once a dialog has closed, its entries would lead nowhere. */
  function unwind(): void {
    if (depth() > 0) history.go(-depth());
  }

  addEventListener('popstate', ({ state }) => {
    const { index } = placeIn(state, id);
    if (typeof index === 'number' && wrapper.isConnected && !wrapper.closest('dialog:not([open])')) open(index);
  });
  return {
    add(from, to) {
      wrapper.closest('dialog')?.addEventListener('close', unwind, { once: true });
      history.replaceState(stateAt(from), '');
      history.pushState(stateAt(to, 1), '');
    },
    correct: (index) => history.replaceState(stateAt(index), ''),
  };
}

// Makes each step an entry in the tab's history. An entry holds the step of every wizard on the page, by its id.
import { asRecord } from '../../definition/values.ts';

const stepsIn = (state: unknown): Record<string, unknown> => asRecord(asRecord(state).formSteps);

/** Gives the function to call with the step that is left and the one that is opened. */
export function followHistory(id: string, open: (index: number) => void): (from: number, to: number) => void {
  const stateAt = (index: number): object => (
    { ...asRecord(history.state), formSteps: { ...stepsIn(history.state), [id]: index } }
  );
  addEventListener('popstate', ({ state }) => {
    const index = stepsIn(state)[id];
    if (typeof index === 'number') open(index);
  });
  return (from, to) => {
    history.replaceState(stateAt(from), '');
    history.pushState(stateAt(to), '');
  };
}

import { flatten } from '../definition/values.ts';
import { COMMON_FUNCTIONS, LIBRARY_FUNCTIONS } from '../formula/common.ts';
import { Engine } from '../model/rules/engine.ts';
import { calledNames } from '../model/rules/formulas.ts';
import { loadLibraries } from '../model/rules/libraries.ts';
import type { Extension } from '../view/types.ts';

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Fetches what the form's formulas call for, and starts them. */
export const extend: Extension = async (form, definition, report) => {
  const engine = new Engine(form.root, report);
  const hasEvents = flatten(definition).some(({ events }) => events)
    || engine.authored.includes('$valid')
    || calledNames(engine.authored).some((name) => ![...COMMON_FUNCTIONS, ...LIBRARY_FUNCTIONS].includes(name));
  const [events] = await Promise.all([hasEvents && import('./events.ts'), loadLibraries(engine)]);
  const startEvents = events && await events.connect(engine, form, definition, report);
  // Loading, starting and drawing so much in one task would keep a phone from answering a touch.
  if (startEvents) await nextTask();
  engine.start();
  if (!startEvents) return;
  startEvents();
  await nextTask();
};

import { flatten } from '../definition/values.ts';
import { COMMON_FUNCTIONS, LIBRARY_FUNCTIONS } from '../formula/common.ts';
import { Engine } from '../model/rules/engine.ts';
import { calledNames } from '../model/rules/formulas.ts';
import type { Extension } from '../view/types.ts';

/** Fetches what the form's formulas call for, and starts them. */
export const extend: Extension = async (form, definition, report) => {
  const engine = new Engine(form.root, report);
  const uncommon = calledNames(engine.authored).filter((name) => !COMMON_FUNCTIONS.includes(name));
  const hasEvents = flatten(definition).some(({ events }) => events) || engine.authored.includes('$valid');
  const [events, library] = await Promise.all([
    (hasEvents || uncommon.some((name) => !LIBRARY_FUNCTIONS.includes(name))) && import('./events.ts'),
    uncommon.some((name) => LIBRARY_FUNCTIONS.includes(name)) && import('../formula/library/index.ts'),
  ]);
  for (const [name, run] of library ? library.library : []) engine.functions.set(name, run);
  const startEvents = events && await events.connect(engine, form, definition, report);
  engine.start();
  if (startEvents) startEvents();
};

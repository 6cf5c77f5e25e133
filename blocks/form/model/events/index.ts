import type { Engine } from '../rules/engine.ts';
import { addCustomFunctions } from './custom-functions.ts';
import { Dispatcher } from './dispatcher.ts';
import { createFormFunctions, findInvalid } from './functions.ts';
import type { Host } from './host.ts';

/** Gives an engine the form functions, and any of the site's own. Start the dispatcher after the engine. */
export function addEvents(engine: Engine, host: Host, customFunctions: object = {}): Dispatcher {
  const dispatcher = new Dispatcher(engine, host);
  const functions = createFormFunctions(engine, dispatcher, host);
  for (const [name, run] of functions) engine.functions.set(name, run);
  addCustomFunctions(engine, host, functions, customFunctions);
  engine.isValid = (node) => !findInvalid(engine, node).length;
  return dispatcher;
}

import { library } from '../../formula/library/index.ts';
import { shareMeter } from '../../formula/limits.ts';
import type { Engine } from '../rules/engine.ts';
import { addCustomFunctions } from './custom-functions.ts';
import { Dispatcher } from './dispatcher.ts';
import { createFormFunctions, findInvalid } from './functions.ts';
import type { EventHost } from './host.ts';

/** Gives an engine json-formula's library, the form functions and the site's own. Start the engine first. */
export function addEvents(engine: Engine, host: EventHost, customFunctions: object = {}): Dispatcher {
  const dispatcher = new Dispatcher(engine, host);
  const functions = createFormFunctions(engine, dispatcher, host);
  shareMeter(engine.meter);
  for (const [name, run] of [...library, ...functions]) engine.functions.set(name, run);
  addCustomFunctions(engine, host, functions, customFunctions);
  engine.isValid = (node) => !findInvalid(engine, node).length;
  return dispatcher;
}

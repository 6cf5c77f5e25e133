// Starts a form's rules once with no page, as the form block would, to hear what is wrong with them.
import type { Problem, Report } from '../../blocks/form/definition/problems.ts';
import type { FormDefinition } from '../../blocks/form/definition/types.ts';
import type { Host, Response } from '../../blocks/form/model/events/host.ts';
import { addEvents } from '../../blocks/form/model/events/index.ts';
import { importData, shareValues } from '../../blocks/form/model/import.ts';
import { FormNode } from '../../blocks/form/model/node.ts';
import { Engine } from '../../blocks/form/model/rules/engine.ts';
import { loadLibraries } from '../../blocks/form/model/rules/libraries.ts';
import { validate } from '../../blocks/form/model/validation.ts';

const nothing = (): undefined => undefined;
const noAnswer = (): Promise<Response> => new Promise(nothing);

/** A check sends nothing anywhere. */
const IDLE_HOST: Host = {
  isEditing: () => false,
  validate,
  submit: nothing,
  showSuccess: nothing,
  showFailure: nothing,
  focus: nothing,
  navigate: nothing,
  request: noAnswer,
  save: noAnswer,
  download: nothing,
  externalize: (path) => path,
  captchaToken: nothing,
};

export async function runRules(definition: FormDefinition): Promise<Problem[]> {
  const problems: Problem[] = [];
  const report: Report = (code, found, place) => problems.push({ code, found, ...place });
  const root = new FormNode(definition, { messages: {}, lang: definition.lang, batch: (work) => work() });
  const engine = new Engine(root, report);
  await loadLibraries(engine);
  const dispatcher = addEvents(engine, IDLE_HOST);
  if (definition.data) shareValues(root);
  for (const { state } of importData(root, definition.data)) report('overfull', state.name);
  engine.start();
  dispatcher.start();

  // A site's own functions are its code, which a check does not run.
  const hasOwnFunctions = !!definition.properties?.customFunctionsPath;
  return problems.filter(({ found }) => !(hasOwnFunctions && found?.startsWith('Unknown function')));
}

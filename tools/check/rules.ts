// Starts a form's rules once with no page, as the form block would, to hear what is wrong with them.
import {
  addEvents, createModel, Engine, startWithData, validate, type EventHost, type FormDefinition, type Problem,
  type Report,
} from '../../blocks/form/headless.ts';

const nothing = (): undefined => undefined;
const noAnswer = (): Promise<never> => new Promise(nothing);

/** A check sends nothing anywhere. */
const IDLE_HOST: EventHost = {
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

export function runRules(definition: FormDefinition): Problem[] {
  const problems: Problem[] = [];
  const report: Report = (code, found, place) => problems.push({ code, found, ...place });
  const root = createModel(definition, definition.lang);
  const engine = new Engine(root, report);
  const dispatcher = addEvents(engine, IDLE_HOST);
  startWithData(root, definition, report);
  engine.start();
  dispatcher.start();

  // A site's own functions are its code, which a check does not run.
  const hasOwnFunctions = !!definition.properties?.customFunctionsPath;
  return problems.filter(({ found }) => !(hasOwnFunctions && found?.startsWith('Unknown function')));
}

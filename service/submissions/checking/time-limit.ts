import { createContext, Script } from 'node:vm';
import { metered } from '../../../blocks/form/headless.ts';

// No code of the site's runs here. A script's time limit is simply the one thing that can stop a regular expression.
const script = new Script('work()');
const context = createContext();

const isTimeout = (error: unknown): boolean => Reflect.get(Object(error), 'code') === 'ERR_SCRIPT_EXECUTION_TIMEOUT';

/** Runs synchronous work, and stops it wherever it is when the time is up. Gives nothing then. */
export function within<Result>(milliseconds: number, work: () => Result): Result | undefined {
  // A fresh allowance, as a formula that is stopped never hands back its own.
  context.work = () => metered(work, undefined, undefined);
  try {
    return script.runInContext(context, { timeout: milliseconds }) as Result;
  } catch (error) {
    if (isTimeout(error)) return undefined;
    throw error;
  } finally {
    context.work = undefined;
  }
}

import { createContext, Script } from 'node:vm';
import { metered } from '../../../blocks/form/formula/limits.ts';
import { judge } from './model/judge.ts';
import { makePlan, type Blueprint, type Plan } from './model/plan.ts';
import type { Sent, Verdict } from './model/verdict.ts';

// No code of the site's runs here. A script's time limit is simply the one thing that can stop a regular expression.
const script = new Script('work()');
const context = createContext();
const plans = new WeakMap<Blueprint, Plan>();

export function planOf(blueprint: Blueprint): Plan {
  const plan = plans.get(blueprint) ?? makePlan(blueprint);
  plans.set(blueprint, plan);
  return plan;
}

const isTimeout = (error: unknown): boolean => Reflect.get(Object(error), 'code') === 'ERR_SCRIPT_EXECUTION_TIMEOUT';

/** Gives nothing if the time runs out. */
export function judgeWithin(milliseconds: number, blueprint: Blueprint, sent: Sent): Verdict | undefined {
  const plan = planOf(blueprint);
  // A fresh allowance, as a formula that is stopped never hands back its own.
  context.work = () => metered(judge, plan, sent);
  try {
    return script.runInContext(context, { timeout: milliseconds }) as Verdict;
  } catch (error) {
    if (isTimeout(error)) return undefined;
    throw error;
  } finally {
    context.work = undefined;
  }
}

import { asExpression, asText } from '../conversions.ts';
import { define } from '../define.ts';
import { fail } from '../error.ts';
import type { Evaluator, HostFunction, Scope } from '../values.ts';

function registered(name: string, body: Evaluator): HostFunction<Scope> {
  return ([argument, ...extra], scope) => {
    if (extra.length) fail(`${name}() has too many arguments.`);
    try {
      return body(argument ?? null, scope);
    } catch (error) {
      // How much stack a call takes depends on its body, so no count of calls could guard against this.
      const overflow = error instanceof RangeError || (error instanceof Error && error.name === 'InternalError');
      if (overflow) fail(`${name}() calls itself too deeply.`);
      throw error;
    }
  };
}

/** `register('double', &@ * 2)`. The first definition of a name stands, and built-in and host functions come first. */
export const register = define([asText, asExpression], function (name, body) {
  this.registered ??= new Map();
  if (!this.registered.has(name)) this.registered.set(name, registered(name, body));
  return {};
});

// The functions that a table's conditions and calculations are made of.
import type { HostFunction, Scope } from '../values.ts';
import { DATES } from './dates.ts';
import { FINANCE } from './finance.ts';
import { LISTS } from './lists.ts';
import { LOGICAL } from './logical.ts';
import { MATHS } from './maths.ts';
import { SYNTAX } from './operators.ts';
import { TEXT } from './text.ts';

const FUNCTIONS = { ...SYNTAX, ...DATES, ...FINANCE, ...LISTS, ...LOGICAL, ...MATHS, ...TEXT };

/** The dot in each name keeps it apart from whatever json-formula or a site's own code can call. */
export const spreadsheetFunctions: ReadonlyMap<string, HostFunction<Scope>> = new Map(
  Object.entries(FUNCTIONS).map(([name, run]) => [`sheet.${name}`, run as HostFunction<Scope>]),
);

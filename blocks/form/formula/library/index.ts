// The functions that few forms use. They load on demand, so each file here imports only ../index.ts and its siblings.
import { functionsOf, type HostFunction, type Scope } from '../index.ts';
import { DATES } from './dates.ts';
import { LISTS } from './lists.ts';
import { NUMBERS } from './numbers.ts';
import { OBJECTS } from './objects.ts';
import { register } from './register.ts';
import { search } from './search.ts';
import { TEXT } from './text.ts';

export const library: ReadonlyMap<string, HostFunction<Scope>> = functionsOf({
  ...DATES, ...LISTS, ...NUMBERS, ...OBJECTS, ...TEXT, register, search,
});

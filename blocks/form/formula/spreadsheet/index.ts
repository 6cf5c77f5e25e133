// The spreadsheet functions that few forms call. They load on demand, and borrow from essentials.ts.
import { DATES } from './dates.ts';
import { libraryOf } from './essentials.ts';
import { FINANCE } from './finance.ts';
import { LISTS } from './lists.ts';
import { LOGICAL } from './logical.ts';
import { MATHS } from './maths.ts';
import { TEXT } from './text.ts';

export const library = libraryOf('sheet', { ...DATES, ...FINANCE, ...LISTS, ...LOGICAL, ...MATHS, ...TEXT });

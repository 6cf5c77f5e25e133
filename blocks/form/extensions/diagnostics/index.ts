import { reviewFormats } from '../../definition/format-problems.ts';
import type { Parts } from '../../interface.ts';
import { inspect } from './inspect.ts';
import { showProblems } from './problem-list.ts';

export default { showProblems, reviewFormats, inspect } satisfies Parts['diagnostics'];

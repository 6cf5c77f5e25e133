import { reviewFields } from '../../definition/field-warnings.ts';
import type { Parts } from '../../interface.ts';
import { inspect } from './inspect.ts';
import { showProblems } from './problem-list.ts';

export default { showProblems, reviewFields, inspect } satisfies Parts['diagnostics'];

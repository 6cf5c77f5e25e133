import { readAdaptiveForm } from '../definition/adaptive/index.ts';
import { chooseTab, readSheet } from '../definition/sheet/index.ts';
import type { Parts } from '../interface.ts';

export default { readAdaptiveForm, chooseTab, readSheet } satisfies Parts['linked'];

import { addLogic } from '../definition/logic/index.ts';
import type { Parts } from '../interface.ts';
import { Engine } from '../model/rules/engine.ts';

export default { addLogic, createEngine: (root, report) => new Engine(root, report) } satisfies Parts['rules'];

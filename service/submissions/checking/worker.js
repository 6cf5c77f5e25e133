// Judges submissions off the main thread. It is JavaScript because a worker does not inherit the TypeScript loader.
import { fileURLToPath } from 'node:url';
import { parentPort } from 'node:worker_threads';
import { register } from 'tsx/esm/api';

register({ tsconfig: fileURLToPath(new URL('../../../tsconfig.json', import.meta.url)) });
const { judge } = await import('./model/judge.ts');
const { makePlan } = await import('./model/plan.ts');
const { within } = await import('./time-limit.ts');

parentPort?.on('message', ({ blueprint, sent, milliseconds }) => {
  parentPort?.postMessage(within(milliseconds, () => judge(makePlan(blueprint), sent)));
});

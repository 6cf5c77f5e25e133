// Judges submissions off the main thread. It is JavaScript because a worker does not inherit the TypeScript loader.
import { fileURLToPath } from 'node:url';
import { parentPort } from 'node:worker_threads';
import { register } from 'tsx/esm/api';

register({ tsconfig: fileURLToPath(new URL('../../../tsconfig.json', import.meta.url)) });
const { judgeWithin } = await import('./time-limit.ts');

parentPort?.on('message', ({ blueprint, sent, milliseconds }) => {
  parentPort?.postMessage(judgeWithin(milliseconds, blueprint, sent));
});

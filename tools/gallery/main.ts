// `npm run library`
import { messageOf } from '../content/error.ts';
import { buildLibrary } from './library.ts';

try {
  for (const path of await buildLibrary(process.cwd())) console.log(`updated ${path}`);
  console.log('The Sidekick library matches the examples.');
} catch (error) {
  console.error(`The library was not built. ${messageOf(error)}`);
  process.exitCode = 1;
}

import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { PACKAGES } from './folders.ts';

/** By a path found at run time, since the project type-checks without the benchmarks' packages installed. */
export function importPackage(name: string): Promise<unknown> {
  return import(pathToFileURL(createRequire(`${PACKAGES}/`).resolve(name)).href);
}

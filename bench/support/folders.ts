import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BENCH = fileURLToPath(new URL('..', import.meta.url));

/** Apart from the sources, whose imports would otherwise find these packages' versions before the project's. */
export const PACKAGES = fileURLToPath(new URL('../packages', import.meta.url));

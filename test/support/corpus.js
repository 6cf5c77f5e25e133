// The conformance corpus lives outside the repository, so a fork may not have it.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

export const CORPUS = resolve(root, process.env.FORMWORK_CORPUS || '../shared/corpus');

export const hasCorpus = existsSync(CORPUS);

if (!hasCorpus) console.warn(`Skipping the corpus suites: ${CORPUS} is missing. Set FORMWORK_CORPUS to its folder.`);

// Collects the served files that some blocks need in a site that is not this one.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { GENERATED } from '../build/compile.ts';
import { exists, listFiles } from './files.ts';
import { readReferences } from './references.ts';

/** Every site has its own. */
const SITE_OWNED = /^(scripts\/(aem|scripts|delayed)\.js|styles\/)/;
const COPYABLE = /^(blocks|icons|scripts)\/(?!.*\.(ts|md)$)(?!(.*\/)?\.)/;

/** It replaces the build's own first line: a Formwork build would remove a file with that line and no source. */
const COPIED = '/* eslint-disable */ // From Formwork (Apache-2.0), copied by "formwork add".';

export async function listBlocks(from: string): Promise<string[]> {
  const names = (await readdir(join(from, 'blocks'))).sort();
  const isBuilt = await Promise.all(names.map((name) => exists(from, `blocks/${name}/${name}.js`)));
  return names.filter((_, index) => isBuilt[index]);
}

async function readForCopying(from: string, path: string): Promise<Buffer> {
  const bytes = await readFile(join(from, path));
  return bytes.indexOf(GENERATED) === 0 ? Buffer.from(bytes.toString().replace(/.*/, COPIED)) : bytes;
}

/** A block's folder is taken whole, since a block may find its files by name, as the form does its components. */
export const unitOf = (path: string): string => /^blocks\/[^/]+/.exec(path)?.[0] ?? path;

/** Each file's content, by its path. What `isProvided` accepts is left out, and so is whatever only that needs. */
export async function gatherFiles(
  from: string,
  blocks: string[],
  isProvided: (unit: string) => Promise<boolean>,
): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  const units = new Set(blocks.map((name) => `blocks/${name}`));
  for (const unit of units) {
    if (SITE_OWNED.test(unit) || !COPYABLE.test(unit) || await isProvided(unit)) continue;
    for (const path of (await listFiles(from, unit)).filter((file) => COPYABLE.test(file))) {
      const content = await readForCopying(from, path);
      files.set(path, content);
      for (const needed of readReferences(path, content.toString())) units.add(unitOf(needed));
    }
  }
  return files;
}

import { rm } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { messageOf } from '../content/error.ts';
import { exists, PACKAGE_ROOT, readIfPresent, write } from './files.ts';
import { gatherFiles, listBlocks, unitOf } from './gather.ts';
import { fingerprint, readLedger, writeLedger, type Ledger } from './ledger.ts';
import { readExports, readImports } from './references.ts';
import { checkSite } from './site.ts';

export interface AddOptions {
  /** Overwrite the files that are the site's own, or that it has changed. */
  force?: boolean;
  /** Leave those files, and add the rest. */
  keep?: boolean;
  dryRun?: boolean;
  /** The Formwork to copy from. */
  from?: string;
}

export interface Step {
  path: string;
  action: 'add' | 'update' | 'overwrite' | 'keep' | 'remove' | 'none';
  content?: Buffer;
}

const bulleted = (lines: string[]): string => lines.map((line) => `\n  ${line}`).join('');

/** What the site builds from TypeScript, as a fork of Formwork does, is not for a copy to replace. */
function hasSource(site: string, unit: string): Promise<boolean> {
  return exists(site, unit.startsWith('blocks/') ? `${unit}/${posix.basename(unit)}.ts` : unit.replace(/(\.js)?$/, '.ts'));
}

async function checkBlocks(site: string, names: string[], from: string): Promise<void> {
  const known = await listBlocks(from);
  for (const name of names) {
    if (!known.includes(name)) throw new Error(`There is no block "${name}". Choose from: ${known.join(', ')}.`);
    if (await hasSource(site, `blocks/${name}`)) {
      throw new Error(`This site builds its own ${name} from blocks/${name}/${name}.ts, so a copy cannot replace it.`);
    }
  }
}

async function planCopy(site: string, ledger: Ledger, path: string, content: Buffer, keep?: boolean): Promise<Step> {
  const present = await readIfPresent(site, path);
  if (!present) return { path, content, action: 'add' };
  if (fingerprint(present) === fingerprint(content)) return { path, content, action: 'none' };
  if (fingerprint(present) === ledger.get(path)) return { path, content, action: 'update' };
  return keep ? { path, action: 'keep' } : { path, content, action: 'overwrite' };
}

/** The files that an earlier release of these blocks had, unless they have been changed since. */
async function planRemovals(site: string, ledger: Ledger, files: Map<string, Buffer>): Promise<Step[]> {
  const units = new Set([...files.keys()].map(unitOf));
  const steps: Step[] = [];
  for (const [path, written] of ledger) {
    const present = !files.has(path) && units.has(unitOf(path)) && await readIfPresent(site, path);
    if (present && fingerprint(present) === written) steps.push({ path, action: 'remove' });
  }
  return steps;
}

async function readSiteExports(site: string, path: string): Promise<string[] | undefined> {
  const script = await readIfPresent(site, path);
  try {
    return script ? readExports(script.toString()) : [];
  } catch (cause) {
    throw new Error(`${path} cannot be read as JavaScript: ${messageOf(cause)}`, { cause });
  }
}

/** Says what the copied scripts import from the site's own, and would not find there. */
async function findMissingExports(site: string, steps: Step[]): Promise<string[]> {
  const copied = new Map(steps.flatMap(({ path, content }) => content ? [[path, content]] : []));
  const missing = new Set<string>();
  for (const [file, content] of copied) {
    for (const { path, names } of file.endsWith('.js') ? readImports(file, content.toString()) : []) {
      const offered = copied.has(path) ? undefined : await readSiteExports(site, path);
      for (const name of names.filter((each) => offered?.includes(each) === false)) {
        missing.add(`${path} does not export ${name}, which ${unitOf(file)} needs.`);
      }
    }
  }
  return [...missing];
}

async function carryOut(site: string, ledger: Ledger, steps: Step[]): Promise<void> {
  try {
    for (const { path, action, content } of steps) {
      if (action === 'remove') {
        await rm(join(site, path));
        ledger.delete(path);
      } else if (content) {
        if (action !== 'none') await write(site, path, content);
        ledger.set(path, fingerprint(content));
      }
    }
  } finally {
    await writeLedger(site, ledger);
  }
}

/** Copies built blocks, and all that they need, into a site. It writes nothing until it has checked everything. */
export async function addBlocks(site: string, names: string[], options: AddOptions = {}): Promise<Step[]> {
  const { force, keep, dryRun, from = PACKAGE_ROOT } = options;
  await checkSite(site);
  await checkBlocks(site, names, from);
  const ledger = await readLedger(site);
  const files = await gatherFiles(from, names, (unit) => hasSource(site, unit));
  const steps = [
    ...await Promise.all([...files].map(([path, content]) => planCopy(site, ledger, path, content, keep))),
    ...await planRemovals(site, ledger, files),
  ];

  const contested = steps.filter(({ action }) => action === 'overwrite').map(({ path }) => path);
  if (contested.length && !force) {
    throw new Error(`Nothing was copied, because the site has its own version of:${bulleted(contested)}\n`
      + 'Add --keep to leave these files and copy the rest, or --force to overwrite them.');
  }
  const missing = await findMissingExports(site, steps);
  if (missing.length) throw new Error(`Nothing was copied, because it would not run:${bulleted(missing)}`);
  if (!dryRun) await carryOut(site, ledger, steps);
  return steps;
}

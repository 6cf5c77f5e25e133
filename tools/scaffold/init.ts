// A new site is a copy of everything that Formwork publishes, so it is what a fork of the repository would be.
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import ignore from 'ignore';
import { z } from 'zod';
import { exists, listFiles, PACKAGE_ROOT, unlessMissing, write } from './files.ts';

/** Holds the files that npm would drop. See prepare.js. */
const PACKED = 'tools/scaffold/packed';

/** Those that `files` in package.json has no need, or no way, to list. */
const UNLISTED = ['.npmrc', 'LICENSE', 'README.md', 'package-lock.json', 'package.json'];

/** A folder with only these, such as the clone of an empty repository, counts as empty. */
const HARMLESS = ['.git', '.DS_Store'];

const Manifest = z.object({ files: z.array(z.string()) });

/** For each path in the new site, the path in the package to copy. */
async function listSources(from: string): Promise<Map<string, string>> {
  const packed = await listFiles(from, PACKED);
  const sources = new Map(packed.map((source) => [source.slice(PACKED.length + 1, -'.txt'.length), source]));
  // This one is also published as it is, for when npm ignores scripts. npm renames it as it installs.
  if (!await exists(from, '.gitignore')) sources.set('.gitignore', '.npmignore');
  const read = (path: string): Promise<string> => readFile(join(from, sources.get(path) ?? path), 'utf8');
  const { files } = Manifest.parse(JSON.parse(await read('package.json')));
  const published = await Promise.all([...UNLISTED, ...files].map((path) => listFiles(from, path)));
  for (const path of ignore().add(await read('.gitignore')).filter(published.flat())) sources.set(path, path);
  return sources;
}

async function listOccupants(folder: string): Promise<string[]> {
  const stats = await stat(folder).catch(unlessMissing);
  if (stats && !stats.isDirectory()) throw new Error(`${folder} is a file. Name a new or empty folder.`);
  return stats ? (await readdir(folder)).filter((name) => !HARMLESS.includes(name)).sort() : [];
}

/** Makes a site in a new or empty folder, and lists its files. If that fails, the folder is left as it was. */
export async function initSite(folder: string, from = PACKAGE_ROOT): Promise<string[]> {
  const [occupant] = await listOccupants(folder);
  if (occupant) {
    throw new Error(`${folder} is not empty: it holds ${occupant}. Name a new or empty folder, `
      + 'or use "formwork add" to copy blocks into a site that you have.');
  }
  const sources = await listSources(from);
  const created = await mkdir(folder, { recursive: true });
  try {
    for (const [path, source] of sources) {
      const isExecutable = (await stat(join(from, source))).mode & 0o100;
      await write(folder, path, await readFile(join(from, source)), isExecutable ? 0o777 : 0o666);
    }
  } catch (error) {
    const written = created ? [created] : (await listOccupants(folder)).map((name) => join(folder, name));
    for (const path of written) await rm(path, { recursive: true });
    throw error;
  }
  return [...sources.keys()];
}

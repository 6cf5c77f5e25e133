import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf } from '../content/error.ts';
import { compileReadable, GENERATED, type Output } from './compile.ts';
import { compileForm, FORM_ENTRY } from './form.ts';
import { fillInlineScripts } from './inline.ts';

export interface BuildReport {
  /** Files that did not match their sources. */
  stale: string[];
  /** Generated files whose sources are gone. */
  orphaned: string[];
  errors: string[];
}

const SERVED_FOLDERS = ['blocks', 'scripts'];
const ENTRY = /^(scripts\/[\w-]+|blocks\/([\w-]+)\/\2)\.ts$/;
const WITH_INLINE_SCRIPTS = ['head.html', '404.html'];
const ATTRIBUTES = '.gitattributes';

const readText = (root: string, path: string): Promise<string | undefined> => (
  readFile(join(root, path), 'utf8').catch(() => undefined)
);

async function listFiles(root: string): Promise<string[]> {
  const lists = await Promise.all(SERVED_FOLDERS.map(async (folder) => {
    const names = await readdir(join(root, folder), { recursive: true }).catch(() => []);
    return names.map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
  }));
  return lists.flat().sort();
}

async function compileEntry(root: string, entry: string, files: string[]): Promise<Output[]> {
  const outputs = entry === FORM_ENTRY ? await compileForm(root, files) : [await compileReadable(root, entry)];
  for (const { path } of outputs.filter((output) => output.path.endsWith('.js'))) {
    if ((await readText(root, path))?.startsWith(GENERATED) === false) {
      throw new Error(`${path} was not made by the build, and ${entry} would overwrite it. Remove one of them.`);
    }
  }
  return outputs;
}

/** The generated scripts, and their maps. */
async function findGenerated(root: string, files: string[]): Promise<string[]> {
  const scripts = files.filter((path) => path.endsWith('.js'));
  const texts = await Promise.all(scripts.map((path) => readText(root, path)));
  return scripts.filter((_, index) => texts[index]?.startsWith(GENERATED))
    .flatMap((path) => files.includes(`${path}.map`) ? [path, `${path}.map`] : path);
}

/** Marks each generated file by name, so that a fork's own JavaScript still shows in reviews and is linted. */
async function markGenerated(root: string, paths: string[]): Promise<Output> {
  const others = (await readText(root, ATTRIBUTES) ?? '').replace(/^.* linguist-generated\n/gm, '');
  const marks = [...new Set(paths)].sort().map((path) => `${path} linguist-generated\n`);
  return { path: ATTRIBUTES, text: others + marks.join('') };
}

/** Brings the served JavaScript in step with its sources. With `check`, only reports what differs. */
export async function buildSite(root: string, { check = false } = {}): Promise<BuildReport> {
  const files = await listFiles(root);
  const errors: string[] = [];
  const outputs: Output[] = [];
  for (const entry of files.filter((path) => ENTRY.test(path))) {
    try {
      outputs.push(...await compileEntry(root, entry, files));
    } catch (error) {
      errors.push(messageOf(error));
    }
  }

  const paths = outputs.map(({ path }) => path);
  const unaccounted = (await findGenerated(root, files)).filter((path) => !paths.includes(path));
  // The last good output of a source that fails to compile is no orphan.
  const orphaned = errors.length ? [] : unaccounted;
  outputs.push(await markGenerated(root, errors.length ? [...paths, ...unaccounted] : paths));
  for (const path of WITH_INLINE_SCRIPTS) {
    const text = await readText(root, path);
    try {
      if (text) outputs.push(await fillInlineScripts(root, { path, text }, files));
    } catch (error) {
      errors.push(messageOf(error));
    }
  }

  const stale: string[] = [];
  for (const { path, text } of outputs) {
    if (await readText(root, path) === text) continue;
    stale.push(path);
    if (check) continue;
    await mkdir(dirname(join(root, path)), { recursive: true });
    await writeFile(join(root, path), text);
  }
  if (!check) await Promise.all(orphaned.map((path) => rm(join(root, path))));
  return { stale, orphaned, errors };
}

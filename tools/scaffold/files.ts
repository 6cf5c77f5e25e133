import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Formwork's own files: a checkout, or a package in node_modules that may be read-only. */
export const PACKAGE_ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** For `catch`: a file that is not there is `undefined`, and any other failure is still one. */
export function unlessMissing(error: unknown): undefined {
  if (error instanceof Error && 'code' in error && error.code === 'ENOENT') return undefined;
  throw error;
}

export const exists = (root: string, path: string): Promise<boolean> => (
  stat(join(root, path)).then(() => true, () => false)
);

export async function readIfPresent(root: string, path: string): Promise<Buffer | undefined> {
  const file = join(root, path);
  const stats = await stat(file).catch(unlessMissing);
  if (stats?.isDirectory()) throw new Error(`${file} is a folder, where a file belongs.`);
  return stats && readFile(file);
}

/** The file at a path, or those below it outside node_modules. Paths are from the root, with forward slashes. */
export async function listFiles(root: string, path: string): Promise<string[]> {
  const stats = await stat(join(root, path)).catch(unlessMissing);
  if (!stats?.isDirectory()) return stats ? [path] : [];
  const names = (await readdir(join(root, path))).filter((name) => name !== 'node_modules').sort();
  return (await Promise.all(names.map((name) => listFiles(root, `${path}/${name}`)))).flat();
}

export async function write(root: string, path: string, content: string | Buffer, mode?: number): Promise<void> {
  await mkdir(dirname(join(root, path)), { recursive: true });
  await writeFile(join(root, path), content, { mode });
}

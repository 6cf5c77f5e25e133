// npm drops the lock file, .npmrc and .gitignore, and `formwork init` needs them. So they get names that it keeps.
// Plain JavaScript, since it may run before anything is installed.
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const packed = join(root, 'tools/scaffold/packed');

/** @type {(folder: string) => string[]} */
const findSettings = (folder) => readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
  const path = join(folder, entry.name);
  if (/^\.(npmrc|gitignore)$/.test(entry.name)) return [path];
  return entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name) ? findSettings(path) : [];
});

rmSync(packed, { recursive: true, force: true });
for (const path of ['package-lock.json', ...findSettings('.')]) {
  if (existsSync(join(root, path))) cpSync(join(root, path), join(packed, `${path}.txt`));
}

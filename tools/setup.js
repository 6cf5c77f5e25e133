// Installs the locked packages when any is missing. Plain JavaScript, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

// The benchmarks name their own folder, whose packages stay out of the main install.
const root = new URL(`../${process.argv[2] ?? '.'}/`, import.meta.url);

/** @type {(path: string) => any} */
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

/** @type {(entry: [string, { version?: string, optional?: boolean }]) => boolean} */
function isMissing([folder, { version, optional }]) {
  if (!folder || optional) return false;
  const manifest = `${folder}/package.json`;
  return !existsSync(new URL(manifest, root)) || readJson(manifest).version !== version;
}

if (Object.entries(readJson('package-lock.json').packages).some(isMissing)) {
  console.log('Installing packages…');
  const { status } = spawnSync('npm ci --include=dev', { cwd: root, shell: true, stdio: 'inherit' });
  process.exitCode = status ?? 1;
}

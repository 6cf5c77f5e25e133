import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { cpus, loadavg, totalmem, type } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { PACKAGES, ROOT } from './folders.ts';

const Manifest = z.object({ name: z.string(), version: z.string() });

const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;

/** A Markdown table under a heading, or nothing if it has no rows. */
export function section(title: string, columns: string[], rows: string[][]): string {
  if (!rows.length) return '';
  return `\n### ${title}\n\n${[columns, columns.map(() => '---'), ...rows].map(line).join('\n')}\n`;
}

async function versionOf(folder: string): Promise<string> {
  const { name, version } = Manifest.parse(JSON.parse(await readFile(join(folder, 'package.json'), 'utf8')));
  return `${name} ${version}`;
}

/** The machine, the browser and the versions of the project and of these packages. Call it before any work. */
export async function describeSetup(chromium: string, packages: string[]): Promise<string> {
  const folders = [ROOT, ...packages.map((name) => join(PACKAGES, 'node_modules', name))];
  const versions = await Promise.all(folders.map(versionOf));
  return `${cpus().length} × ${cpus()[0]?.model ?? 'CPU'}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}, `
    + `load ${loadavg()[0]?.toFixed(1) ?? 'unknown'} at the start.\n`
    + `Chromium ${chromium}, Node ${process.versions.node}, ${versions.join(', ')}.`;
}

export async function saveResults(name: string, results: unknown): Promise<void> {
  const file = join(ROOT, '.formwork', 'bench', name);
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, `${JSON.stringify(results, undefined, 1)}\n`);
  console.error(`Raw results: ${file}`);
}

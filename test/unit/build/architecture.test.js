import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';

const sources = ['blocks', 'scripts', 'service', 'tools']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll('\\', '/')}`))
  .filter((path) => path.endsWith('.ts'));

/** What a source runs before its own code. Types and on-demand parts are neither. */
const importsOf = (path) => [...readFileSync(path, 'utf8').matchAll(/^(?:import|export) (?!type )[^;]*?'(\.[^']+)';/gm)]
  .map(([, target]) => posix.join(posix.dirname(path), target).replace(/\.js$/, '.ts'))
  .filter((target) => sources.includes(target));

it('has no import cycle', () => {
  const left = new Map(sources.map((path) => [path, importsOf(path)]));
  expect(left.get('blocks/form/form.ts')).toContain('blocks/form/start.ts');
  for (let size = 0; size !== left.size;) {
    ({ size } = left);
    for (const [path, imports] of left) if (!imports.some((target) => left.has(target))) left.delete(path);
  }
  expect([...left.keys()]).toEqual([]);
});

it('keeps the service apart from the tools', () => {
  const crossings = sources.filter((path) => path.startsWith('service/') && importsOf(path).some((to) => to.startsWith('tools/')));
  expect(crossings).toEqual([]);
});

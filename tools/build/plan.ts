// Decides which bundle of a split block each module goes into.
import { posix } from 'node:path';
import type { Metafile } from 'esbuild';
import { servedPath } from './compile.ts';

export interface Bundle {
  source: string;
  path: string;
  /** The bundles that have already run when this one loads. */
  hosts: Bundle[];
  modules: Set<string>;
  /** The exports that later bundles borrow, by the alias that each is lent under. */
  lent: Map<string, { name: string; module: string }>;
}

export type Graph = Metafile['inputs'];

function importsOf(graph: Graph, module: string, kind: 'import-statement' | 'dynamic-import'): string[] {
  return (graph[module]?.imports ?? []).filter((edge) => edge.kind === kind && !edge.external).map(({ path }) => path);
}

export const lenderOf = (bundle: Bundle, module: string): Bundle | undefined => (
  bundle.hosts.find((host) => host.modules.has(module))
);

function partPath(entry: string, source: string): string {
  const name = posix.basename(source.replace(/(\/index)?\.ts$/, ''));
  return posix.join(posix.dirname(entry), 'parts', `${name}.js`);
}

/** Lists the bundles, each after its hosts: the bundle that loads it, and the parts that its source imports. */
export function plan(graph: Graph, entry: string, components: string[]): Bundle[] {
  const parts = new Set(Object.keys(graph).flatMap((module) => importsOf(graph, module, 'dynamic-import')));
  const bundles: Bundle[] = [];

  function add(source: string, path: string, loaders: Bundle[]): Bundle {
    const known = bundles.find((bundle) => bundle.path === path);
    if (known && known.source !== source) throw new Error(`${known.source} and ${source} would both be ${path}.`);
    if (known) return known;

    const imported = importsOf(graph, source, 'import-statement').filter((module) => parts.has(module));
    const hosts = [...loaders, ...imported.map((part) => add(part, partPath(entry, part), bundles.slice(0, 1)))];
    const bundle: Bundle = { source, path, hosts, modules: new Set([source]), lent: new Map() };
    for (const module of bundle.modules) {
      for (const needed of importsOf(graph, module, 'import-statement')) {
        if (!parts.has(needed) && !lenderOf(bundle, needed)) bundle.modules.add(needed);
      }
    }
    bundles.push(bundle);
    return bundle;
  }

  const main = add(entry, servedPath(entry), []);
  for (const component of components) add(component, servedPath(component), [main]);
  for (const bundle of bundles) {
    for (const part of [...bundle.modules].flatMap((module) => importsOf(graph, module, 'dynamic-import'))) {
      add(part, partPath(entry, part), [...bundle.hosts, bundle]);
    }
  }
  return bundles;
}

// Bundles a block into one script plus a part for each `import('./x.ts')`.
// esbuild's own splitting moves shared code into hashed chunks, which the entry must then wait for.
// Here a part borrows shared code from the file that loaded it, so names are stable and nothing extra is fetched.
import { createHash } from 'node:crypto';
import { build, type Plugin } from 'esbuild';
import { minify } from 'terser';
import {
  BROWSER_MODULE, compile, importedPath, keepServedImports, specifier, type Output,
} from './compile.ts';
import { lenderOf, plan, type Bundle, type Graph } from './plan.ts';

const IMPORT = /\bimport(?:\{([^}]*)\}from)?"((?:borrow:|\.)[^"]+)";/g;

async function readGraph(root: string, entry: string, components: string[]): Promise<Graph> {
  const { metafile } = await build({
    ...BROWSER_MODULE,
    absWorkingDir: root,
    entryPoints: [entry, ...components],
    outdir: root,
    metafile: true,
    plugins: [keepServedImports(root, entry)],
  });
  return metafile.inputs;
}

function leaveOutOthers(root: string, bundle: Bundle, bundles: Bundle[]): Plugin {
  return {
    name: 'leave-out-others',
    setup(bundler) {
      bundler.onResolve({ filter: /\.ts$/ }, ({ path, resolveDir }) => {
        const module = importedPath(root, resolveDir, path);
        if (bundle.modules.has(module)) return undefined;
        const part = bundles.find(({ source }) => source === module);
        return { path: part ? specifier(bundle.path, part.path) : `borrow:${module}`, external: true };
      });
    },
  };
}

/** A short name for a lent export. It follows from the long one, so a cached part still fits a newer lender. */
function aliasOf(lender: Bundle, name: string, module: string): string {
  const digest = createHash('sha256').update(name + module).digest('base64url').replace(/[^a-z]/g, '');
  const alias = digest.slice(0, 2);
  const rival = lender.lent.get(alias);
  return rival && (rival.name !== name || rival.module !== module) ? digest.slice(0, 8) : alias;
}

/** Points a borrowed import at its lender, and notes what the lender must export. */
function borrow(bundle: Bundle, module: string, bindings: string[]): [from: string, bindings: string[]] {
  const lender = lenderOf(bundle, module);
  if (!lender) throw new Error(`${bundle.source} needs ${module}, which nothing loads before it.`);
  return [specifier(bundle.path, lender.path), bindings.map((binding) => {
    const [name = '', local = name] = binding.split(' as ');
    const alias = aliasOf(lender, name, module);
    lender.lent.set(alias, { name, module });
    return `${alias} as ${local}`;
  })];
}

/** esbuild repeats an import for each module that has it. This leaves one statement for each file, at the top. */
function link(bundle: Bundle, text: string): string {
  const imports = new Map<string, string[]>();
  const body = text.replace(IMPORT, (_, list: string | undefined, source: string) => {
    const listed = list?.split(',') ?? [];
    const module = /^borrow:(.*)/.exec(source)?.[1];
    const [from, bindings] = module ? borrow(bundle, module, listed) : [source, listed];
    if (!module || bindings.length) imports.set(from, [...imports.get(from) ?? [], ...bindings]);
    return '';
  });
  const statements = [...imports].map(([from, bindings]) => `import{${bindings.sort().join()}}from"${from}";`);
  return body.replace('\n', () => `\n${statements.join('')}`);
}

async function compileBundle(root: string, bundle: Bundle, bundles: Bundle[]): Promise<Output> {
  const options = { minify: true, plugins: [leaveOutOthers(root, bundle, bundles)] };
  const { metafile } = await build({
    ...BROWSER_MODULE, absWorkingDir: root, entryPoints: [bundle.source], bundle: false, metafile: true,
  });
  const own = Object.values(metafile.outputs).flatMap(({ exports }) => exports);
  const contents = [
    `export { ${own.join()} } from './${bundle.source}';`,
    ...[...bundle.lent].map(([alias, { name, module }]) => `export { ${name} as ${alias} } from './${module}';`).sort(),
  ].join('\n');
  const stdin = { contents, resolveDir: root };
  const { path, text } = await compile(root, bundle.path, bundle.source, { ...options, stdin });
  const linked = link(bundle, text);
  // Terser's choice of short names compresses a few per cent better than esbuild's.
  const format = { preamble: linked.slice(0, linked.indexOf('\n')) };
  const { code = '' } = await minify(linked, { module: true, ecma: 2020, compress: { passes: 2 }, format });
  return { path, text: `${code}\n` };
}

/** `components` are parts that the entry finds by name at run time. Each is written beside its source. */
export async function compileSplit(root: string, entry: string, components: string[]): Promise<Output[]> {
  const bundles = plan(await readGraph(root, entry, components), entry, components);
  const outputs: Output[] = [];
  // Parts go first: a host's exports depend on what they borrow.
  for (const bundle of bundles.toReversed()) outputs.push(await compileBundle(root, bundle, bundles));
  return outputs;
}

import { posix } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';

/** A served file: its path from the site's root, and its text. */
export interface Output {
  path: string;
  text: string;
}

export const GENERATED = '// @generated';

export const BROWSER_MODULE = {
  bundle: true,
  write: false,
  format: 'esm',
  target: 'es2022',
  charset: 'utf8',
  logLevel: 'silent',
} as const satisfies BuildOptions;

/** The first line of a generated script. */
export const headline = (source: string): string => `${GENERATED} from ${posix.basename(source)}`;

/** The specifier by which one served file imports another. */
function specifier(from: string, to: string): string {
  return posix.relative(posix.dirname(from), to).replace(/^(?!\.)/, './');
}

/** The path from the site's root of what an import names. */
function importedPath(root: string, resolveDir: string, path: string): string {
  const [base, folder] = [root, resolveDir].map((name) => name.replaceAll('\\', '/'));
  return posix.relative(base ?? '', posix.join(folder ?? '', path));
}

/** An import of `.js` names a served file and stays an import; one of `.ts` is bundled. */
export function keepServedImports(root: string, output: string): Plugin {
  return {
    name: 'keep-served-imports',
    setup(bundler) {
      bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => (
        { path: specifier(output, importedPath(root, resolveDir, path)), external: true }
      ));
    },
  };
}

/** Writes exports where they are declared, as a person would, and drops the bundler's own marks. */
function tidy(text: string): string {
  const [list = '', members = ''] = /^export \{([^}]*)\};\n/m.exec(text) ?? [];
  const exported = new Map(members.split(',').map((member) => {
    const [local = '', name = local] = member.trim().split(' as ');
    return [name, local];
  }));
  const body = text.replace(list, '').replace(/^(?:async )?(?:function|var) (\w+)/gm, (declaration, local: string) => {
    const name = exported.get(local) === local ? local : 'default';
    if (exported.get(name) !== local || (name === 'default' && declaration.startsWith('var'))) return declaration;
    exported.delete(name);
    return `export ${name === 'default' ? 'default ' : ''}${declaration}`;
  });
  const rest = [...exported].filter(([name]) => name)
    .map(([name, local]) => name === local ? name : `${local} as ${name}`);
  const unmarked = body.replace(/\/\* @__PURE__ \*\/ |^\/\/ \S+\.ts\n/gm, '');
  return unmarked + (rest.length ? `export { ${rest.join(', ')} };\n` : '');
}

/** Compiles a script or a block to JavaScript that a site's owner can read. */
export async function compileReadable(root: string, source: string): Promise<Output> {
  const path = source.replace(/\.ts$/, '.js');
  const { outputFiles } = await build({
    ...BROWSER_MODULE, absWorkingDir: root, entryPoints: [source], plugins: [keepServedImports(root, path)],
  });
  return { path, text: `${headline(source)}\n${tidy(outputFiles[0]?.text ?? '')}` };
}

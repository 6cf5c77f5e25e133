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

export const servedPath = (source: string): string => source.replace(/\.ts$/, '.js');

/** The specifier by which one served file imports another. */
export function specifier(from: string, to: string): string {
  return posix.relative(posix.dirname(from), to).replace(/^(?!\.)/, './');
}

/** The path from the site's root of what an import names. */
export function importedPath(root: string, resolveDir: string, path: string): string {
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

export async function compile(root: string, path: string, source: string, options: BuildOptions): Promise<Output> {
  const { outputFiles } = await build({
    ...options,
    ...BROWSER_MODULE,
    absWorkingDir: root,
    plugins: [...options.plugins ?? [], keepServedImports(root, path)],
  });
  return { path, text: `${GENERATED} from ${posix.basename(source)}\n${outputFiles[0]?.text ?? ''}` };
}

/** Compiles a script or a block to JavaScript that a site's owner can read. */
export function compileReadable(root: string, source: string): Promise<Output> {
  return compile(root, servedPath(source), source, { entryPoints: [source] });
}

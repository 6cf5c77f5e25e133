// Builds the form block: each of its scripts is bundled by itself and minified, with a map that holds its sources.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { build } from 'esbuild';
import { BROWSER_MODULE, headline, keepServedImports, type Output } from './compile.ts';

const FOLDER = 'blocks/form';
export const FORM_ENTRY = `${FOLDER}/form.ts`;
const INTERFACE = `${FOLDER}/interface.ts`;

/** Has Chrome compile a whole script on another thread as it arrives, rather than bit by bit as the form is drawn. */
const COMPILE_EARLY = '//# allFunctionsCalledOnLoad';

/** The sources that are scripts of their own, and where each is served. A translation is data, and needs no stamp. */
const SCRIPTS = [
  { pattern: /^blocks\/form\/(form)\.ts$/, served: '$1.js', isStamped: false },
  { pattern: /^blocks\/form\/extensions\/([\w-]+)(\/index)?\.ts$/, served: 'parts/$1.js', isStamped: true },
  { pattern: /^blocks\/form\/components\/([\w-]+)\.ts$/, served: 'components/$1.js', isStamped: true },
  { pattern: /^blocks\/form\/messages\/(\w\w)\.ts$/, served: 'parts/$1.js', isStamped: false },
];

/** Changes when interface.ts does, or a file that it imports. */
async function digestInterface(root: string): Promise<string> {
  const read = async (path: string): Promise<string> => (await readFile(join(root, path), 'utf8')).replaceAll('\r', '');
  const text = await read(INTERFACE);
  const imported = [...text.matchAll(/ from '(\.[^']+)'/g)].map(([, path = '']) => read(posix.join(FOLDER, path)));
  return createHash('sha256').update([text, ...await Promise.all(imported)].join()).digest('hex').slice(0, 8);
}

interface Script {
  source: string;
  path: string;
  isStamped: boolean;
}

async function compileScript(root: string, { source, path, isStamped }: Script, digest: string): Promise<Output[]> {
  const { outputFiles } = await build({
    ...BROWSER_MODULE,
    absWorkingDir: root,
    entryPoints: [source],
    outfile: path,
    minify: true,
    sourcemap: true,
    define: { INTERFACE_DIGEST: JSON.stringify(digest) },
    banner: { js: `${headline(source)}\n${COMPILE_EARLY}` },
    footer: { js: isStamped ? `export const interfaceDigest="${digest}";` : '' },
    plugins: [keepServedImports(root, path)],
  });
  return outputFiles.map((file) => ({ path: file.path.endsWith('.map') ? `${path}.map` : path, text: file.text }));
}

export async function compileForm(root: string, files: string[]): Promise<Output[]> {
  const digest = await digestInterface(root);
  const scripts = SCRIPTS.flatMap(({ pattern, served, isStamped }) => files
    .filter((source) => pattern.test(source))
    .map((source) => ({ source, path: `${FOLDER}/${source.replace(pattern, served)}`, isStamped })));
  return (await Promise.all(scripts.map((script) => compileScript(root, script, digest)))).flat();
}

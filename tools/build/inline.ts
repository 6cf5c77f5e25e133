// Fills each `<script data-inline="source.ts">` of an HTML file: a script that must not wait for a request of its own.
import { build } from 'esbuild';
import { BROWSER_MODULE, type Output } from './compile.ts';

const INLINE_SCRIPT = /(<script\b[^>]*\bdata-inline="([^"]+)"[^>]*>).*?(?=<\/script>)/gs;

async function compileClassic(root: string, source: string): Promise<string> {
  const { outputFiles } = await build({
    ...BROWSER_MODULE, absWorkingDir: root, entryPoints: [source], format: 'iife', minify: true,
  });
  return outputFiles[0]?.text.trim() ?? '';
}

/** A script whose source has gone, as with a block that the site has removed, is left empty. */
export async function fillInlineScripts(root: string, { path, text }: Output, files: string[]): Promise<Output> {
  const scripts = new Map<string, string>();
  for (const [, , source = ''] of text.matchAll(INLINE_SCRIPT)) {
    scripts.set(source, files.includes(source) ? await compileClassic(root, source) : '');
  }
  const filled = text.replace(INLINE_SCRIPT, (_, tag: string, source: string) => tag + (scripts.get(source) ?? ''));
  return { path, text: filled };
}

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync } from 'node:zlib';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { BUILT_INS } from '../../../blocks/form/formula/built-ins.ts';
import { COMMON_FUNCTIONS, LIBRARY_FUNCTIONS } from '../../../blocks/form/formula/common.ts';
import { library } from '../../../blocks/form/formula/library/index.ts';
import { BROWSER_MODULE } from '../../../tools/build/compile.ts';

const FOLDER = fileURLToPath(new URL('../../../blocks/form/formula', import.meta.url));

const bundle = (entry, options) => (
  build({ ...BROWSER_MODULE, absWorkingDir: FOLDER, entryPoints: [entry], ...options })
);

describe('the two parts', () => {
  it('keep the core within 4,300 bytes of brotli', async () => {
    const { outputFiles } = await bundle('index.ts', { minify: true });
    expect(brotliCompressSync(outputFiles[0].contents).length).toBeLessThanOrEqual(4300);
  });

  it('share code only through index.ts', async () => {
    const { metafile } = await bundle('library/index.ts', { external: ['../index.ts'], metafile: true });
    expect(Object.keys(metafile.inputs).filter((path) => !path.startsWith('library/'))).toEqual([]);
  });

  it('are told apart by their lists of names', () => {
    expect(LIBRARY_FUNCTIONS.toSorted()).toEqual([...library.keys()].sort());
    expect([...COMMON_FUNCTIONS].sort()).toEqual(['if', ...BUILT_INS.keys()].sort());
    expect(COMMON_FUNCTIONS.filter((name) => library.has(name))).toEqual([]);
  });

  it('have every function in the manual', () => {
    const manual = readFileSync(new URL('../../../docs/formulas.md', import.meta.url), 'utf8');
    expect([...COMMON_FUNCTIONS, ...library.keys()].filter((name) => !manual.includes(`\`${name}(`))).toEqual([]);
  });
});

// What lets a block be copied into a site that has none of this one's scripts or styles.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { STOCK_EXPORTS } from '../../support/stock-site.js';

const ROOT = new URL('../../../', import.meta.url);
const read = (path) => readFileSync(new URL(path, ROOT), 'utf8');
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

// The form has tests of its own, and a fork's plain JavaScript blocks are its own affair.
const BLOCKS = readdirSync(new URL('blocks', ROOT))
  .filter((name) => name !== 'form' && existsSync(new URL(`blocks/${name}/${name}.ts`, ROOT)));

it.each([
  ...BLOCKS.map((name) => `blocks/${name}/${name}.js`),
  'scripts/block-kit.js',
  'scripts/consent.js',
])('%s imports only what a stock aem.js exports', (path) => {
  const imported = matches(read(path), /import \{([^}]*)\} from "[^"]*\/aem\.js"/g).join().replace(/ as \w+/g, '').match(/\w+/g);
  expect(STOCK_EXPORTS).toEqual(expect.arrayContaining(imported ?? []));
});

describe.each(BLOCKS)('%s', (name) => {
  const css = read(`blocks/${name}/${name}.css`);

  it('styles neither its wrapper nor its container', () => {
    expect(css).not.toMatch(new RegExp(`\\.${name}-(wrapper|container)`));
  });

  it('gives each of the theme\'s variables a fallback', () => {
    expect(matches(css, /var\(--([\w-]+)\)/g).filter((variable) => !variable.startsWith(name))).toEqual([]);
  });

  it('has an example, and lists each of its words in its README', () => {
    const script = read(`blocks/${name}/${name}.js`);
    const words = matches(matches(script, /var WORDS = \{(.*?)\};/gs).join(), /: "([^"]*)"/g);
    expect(matches(read(`blocks/${name}/README.md`).split('## Words')[1] ?? '', /^\| (?!Key|-).* \| (.*) \|$/gm)).toEqual(words);
    expect(read(`blocks/${name}/example.md`)).toMatch(/^# /);
  });
});

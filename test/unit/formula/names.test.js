import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BUILT_IN_FUNCTIONS } from '../../../blocks/form/formula/built-in-names.ts';
import { BUILT_INS } from '../../../blocks/form/formula/built-ins.ts';
import { library } from '../../../blocks/form/formula/library/index.ts';

it('lists the built-in functions by name, apart from the library', () => {
  expect([...BUILT_IN_FUNCTIONS].sort()).toEqual(['if', ...BUILT_INS.keys()].sort());
  expect(BUILT_IN_FUNCTIONS.filter((name) => library.has(name))).toEqual([]);
});

it('has every function in the manual', () => {
  const manual = readFileSync(new URL('../../../docs/formulas.md', import.meta.url), 'utf8');
  expect([...BUILT_IN_FUNCTIONS, ...library.keys()].filter((name) => !manual.includes(`\`${name}(`))).toEqual([]);
});

import { readFileSync } from 'node:fs';
import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { tsImport } from 'tsx/esm/api';
import typescript from 'typescript-eslint';

const { plugin: eds } = await tsImport('./tools/lint/eslint-plugin.ts', import.meta.url);

const generated = readFileSync(new URL('.gitattributes', import.meta.url), 'utf8')
  .match(/^\S+(?= linguist-generated$)/gm) ?? [];

const nodeOnly = { group: ['**/service/**', '**/tools/**', 'node:*'], message: 'Served code runs in a browser.' };
const packages = { regex: '^[^.]', message: 'Served code has no dependencies.' };
const downstream = {
  group: ['**/view/**', '**/components/**', '**/submit/**', '**/scripts/**'],
  message: 'Data moves one way: definition, model, view.',
};

export default defineConfig(
  { ignores: [...generated, 'coverage', '.formwork'] },
  js.configs.recommended,
  stylistic.configs.customize({ semi: true, arrowParens: true, braceStyle: '1tbs', quoteProps: 'as-needed' }),
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      '@stylistic/list-style': 'off',
      '@stylistic/max-len': ['error', { code: 120, ignoreUrls: true, ignoreRegExpLiterals: true }],
      '@stylistic/quotes': ['error', 'single', { avoidEscape: true }],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true, allowBoolean: true }],
    },
  },
  {
    files: ['{blocks,scripts}/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [nodeOnly, packages] }] },
  },
  {
    files: ['blocks/**'],
    // A script in the head has no block to start from.
    ignores: ['blocks/form/head/**'],
    plugins: { eds },
    rules: { 'eds/no-document-query-for-block': 'error', 'eds/no-reserved-class': 'error' },
  },
  {
    // The service and the command line run these too.
    files: ['blocks/form/{definition,formula,locale,model}/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'location', 'navigator', 'localStorage', 'DOMParser'],
      'no-restricted-imports': ['error', { patterns: [nodeOnly, packages, downstream] }],
    },
  },
  // A table of cases reads best with one case to a line.
  { files: ['test/**'], rules: { '@stylistic/max-len': ['error', { code: 140 }] } },
  { files: ['test/browser/**'], languageOptions: { globals: globals.mocha } },
);

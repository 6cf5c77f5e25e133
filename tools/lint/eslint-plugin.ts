import type { ESLint } from 'eslint';
import { noDocumentQueryForBlock } from './no-document-query-for-block.ts';
import { noReservedClass } from './no-reserved-class.ts';

export const plugin: ESLint.Plugin = {
  meta: { name: 'eds' },
  rules: { 'no-document-query-for-block': noDocumentQueryForBlock, 'no-reserved-class': noReservedClass },
};

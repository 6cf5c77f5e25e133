import { tsImport } from 'tsx/esm/api';

const { plugin: eds } = await tsImport('./tools/lint/stylelint-plugin.ts', import.meta.url);

export default {
  extends: ['stylelint-config-standard'],
  plugins: [eds],
  rules: {
    'eds/no-reserved-class': true,
    // It compares selectors that can never match one element, and would scatter a component's rules over its file.
    'no-descending-specificity': null,
  },
};
